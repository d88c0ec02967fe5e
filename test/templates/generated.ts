import ts from 'typescript';
import type { FileStyle } from '../../src/edits/file-style.js';
import { renderType, type TypeSpec } from '../../src/edits/render/render.js';

export const PLAIN: FileStyle = {
  quote: "'",
  semicolon: ';',
  indent: '  ',
  lineEnd: '\n',
  bracePadding: ' ',
};
export const UNUSUAL: FileStyle = {
  quote: '"',
  semicolon: '',
  indent: '\t',
  lineEnd: '\r\n',
  bracePadding: '',
};
export const STYLES = ['brand', 'class'] as const;

/** A type of every kind, and of every variant of a kind. */
export const SPECS = {
  UserId: { kind: 'id' },
  TicketId: { kind: 'id', pattern: '[A-Z]{3}-\\d+' },
  OrderId: { kind: 'id', min: 1 },
  SessionId: { kind: 'uuid' },
  Tag: { kind: 'code' },
  OrganisationCode: { kind: 'code', pattern: '[a-z]{2,6}\\d?' },
  SeriesId: { kind: 'composite', pattern: '(?<hexa>[0-9A-F]{8})-(?<version>\\d+)' },
  Angle: { kind: 'number', min: 0, max: 360 },
  Weight: { kind: 'number', min: 0 },
  Money: { kind: 'money' },
  PhoneNumber: { kind: 'phone' },
  Email: { kind: 'email' },
  FilePath: { kind: 'path' },
  Duration: { kind: 'duration' },
  Instant: { kind: 'instant', duration: { type: 'Duration', specifier: './Duration.js' } },
  HttpUrl: { kind: 'url' },
  SafeHtml: { kind: 'html' },
  ValidationResult: { kind: 'validation-result' },
} satisfies Record<string, Omit<TypeSpec, 'type'>>;

export function run(code: string, load: (specifier: string) => unknown = () => ({})) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exports = {};
  new Function('exports', 'require', ts.transpileModule(code, { compilerOptions }).outputText)(exports, load);
  return exports;
}

const modules = new Map();

/** The exports of a generated module. The class style is run without semicolons, so both forms are. */
export function generated(type: string, style: 'brand' | 'class', spec = SPECS[type]) {
  const key = JSON.stringify([type, style, spec]);
  if (!modules.has(key)) {
    const code = renderType({ type, style, ...spec }, style === 'class' ? UNUSUAL : PLAIN);
    modules.set(
      key,
      run(code, () => generated('Duration', style)),
    );
  }
  return modules.get(key);
}

/** A type's operations as functions, so that one test serves both styles. */
export function companion(type: string, style: 'brand' | 'class', spec = SPECS[type]) {
  return new Proxy(generated(type, style, spec)[type], {
    get: (target, name) => target[name] ?? ((self, ...rest) => self[name](...rest)),
  });
}

export const primitive = (value) => (typeof value === 'object' ? value.toJSON() : value);

export function issueOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error.issue;
  }
  return undefined;
}

export const SEEDED = { seed: 5, numRuns: 100 };
