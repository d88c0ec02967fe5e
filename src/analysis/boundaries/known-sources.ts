import picomatch from 'picomatch';
import type ts from '#typescript';
import { ownerNameOf } from '../../ast/declarations.js';
import { declaredNameOf } from '../../ast/names.js';
import { LANGUAGE, packageOf, WEB } from '../../ast/packages.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Project } from '../../project/project.js';
import type { Boundary, Origin } from './boundary.js';
import { hasGenericType } from './generics.js';

type Table = 'values' | 'callbacks' | 'typeArguments';

export interface KnownSource extends Boundary {
  /** The type arguments that are meant; absent for all of them. */
  readonly positions?: readonly number[];
}

/** A declared thing as the code reaches it. */
export interface Reference {
  readonly name: string;
  readonly symbol: ts.Symbol | undefined;
  /** The type that it is a member of, which may have inherited it. */
  readonly receiver?: ts.Type | undefined;
}

/** Looks declarations up among the frameworks' boundaries and those that the user named. */
export interface KnownSources {
  find(table: Table, reference: Reference): KnownSource | undefined;
  /** A type that the user named as a boundary. */
  ofConfiguredType(declaration: ts.Declaration): Boundary | undefined;
  /** The origin of a value whose type a dependency or generated code fixes. */
  ofForeignType(declaration: ts.Declaration): Origin | undefined;
  isForeign(node: ts.Node): boolean;
  /** Whether any listed source has this name: a test that needs no types. */
  isListedName(name: string): boolean;
}

const keyOf = (table: Table, packageName: string, pattern: string): string =>
  `${table} ${packageName} ${pattern}`;

function indexKnownSources(): Map<string, KnownSource> {
  const index = new Map<string, KnownSource>();
  const all = FRAMEWORKS.flatMap(({ name, packages, boundaries = [] }) =>
    boundaries.map((known) => ({ name, packages, ...known })),
  );
  for (const { name, packages, kind, isUnnamed, ...tables } of all) {
    for (const table of Object.keys(tables) as Table[]) {
      for (const [patterns, noun] of Object.entries(tables[table] ?? {})) {
        for (const entry of patterns.split(' ')) {
          const [pattern = '', picked] = entry.split(/[<>]/);
          const positions = picked && { positions: picked.split(',').map(Number) };
          const source = { kind, description: isUnnamed ? noun : `${name} ${noun}`, ...positions };
          for (const packageName of packages) index.set(keyOf(table, packageName, pattern), source);
        }
      }
    }
  }
  return index;
}

/** Bundled declaration files number the names that clash: `Request$1`. */
const unnumbered = (name: string): string => name.replace(/\$\d+$/, '');

/** The ways to write a reference as a pattern, the most exact first, each with the declaration that it rests on. */
function patternsOf({ name, symbol, receiver }: Reference): [string, ts.Declaration][] {
  const patterns: [string, ts.Declaration][] = [];
  const addMember = (owner: string, declaration: ts.Declaration): void =>
    void patterns.push(
      [`${unnumbered(owner)}.${name}`, declaration],
      [`${unnumbered(owner)}.*`, declaration],
    );
  for (const type of [receiver?.aliasSymbol, receiver?.getSymbol()]) {
    for (const declaration of type?.declarations ?? []) addMember(type?.name ?? '', declaration);
  }
  for (const declaration of symbol?.declarations ?? []) {
    const owner = ownerNameOf(declaration);
    if (owner === undefined) patterns.push([unnumbered(declaredNameOf(declaration) ?? name), declaration]);
    else addMember(owner, declaration);
    if (owner !== undefined || receiver) addMember('*', declaration);
  }
  return patterns;
}

export function createKnownSources(project: Project): KnownSources {
  const catalog = indexKnownSources();
  const configured = (project.record?.boundaries ?? []).map(({ name, from }) => {
    const matches = picomatch(from?.replace(/^\.\//, '') ?? '**', { dot: true });
    const declares = (node: ts.Node): boolean =>
      from === undefined || packageOf(node) === from || matches(project.relativePathOf(node.getSourceFile()));
    const boundary: Boundary = { kind: 'configured', description: name };
    return { name, declares, boundary };
  });
  const listedNames = new Set(
    [...catalog.keys(), ...configured.map(({ name }) => name)].map((key) => /[^ .]*$/.exec(key)?.[0]),
  );

  const findConfigured = (pattern: string, declaration: ts.Node): Boundary | undefined =>
    configured.find(({ name, declares }) => [name, `${name}.*`].includes(pattern) && declares(declaration))
      ?.boundary;

  function findConfiguredFor(reference: Reference): Boundary | undefined {
    for (const [pattern, declaration] of patternsOf(reference)) {
      const boundary = findConfigured(pattern.replace(/^\*\./, ''), declaration);
      if (boundary) return boundary;
    }
    return undefined;
  }

  function find(table: Table, reference: Reference): KnownSource | undefined {
    const named = table === 'values' && configured.length > 0 ? findConfiguredFor(reference) : undefined;
    if (named) return named;
    for (const [pattern, declaration] of patternsOf(reference)) {
      const source = catalog.get(keyOf(table, packageOf(declaration) ?? '', pattern));
      if (source) return source;
    }
    return undefined;
  }

  function foreignBoundaryOf(node: ts.Node): Boundary | undefined {
    const ownership = project.ownershipOf(node.getSourceFile());
    if (ownership === 'generated') return { kind: 'generated', description: 'value typed by generated code' };
    const packageName = packageOf(node);
    if (ownership !== 'dependency' || packageName === LANGUAGE) return undefined;
    const name = packageName === WEB ? 'the web platform' : (packageName ?? 'code outside the project');
    return { kind: 'dependency', description: `value typed by ${name}` };
  }

  return {
    find,
    ofConfiguredType: (declaration) => findConfigured(declaredNameOf(declaration) ?? '', declaration),
    ofForeignType(declaration) {
      const boundary = foreignBoundaryOf(declaration);
      return boundary && !hasGenericType(declaration) ? { boundary, isData: false } : undefined;
    },
    isForeign: (node) => foreignBoundaryOf(node) !== undefined,
    isListedName: (name) => listedNames.has(name),
  };
}
