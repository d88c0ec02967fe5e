// Lists a build's public names, one string each, such as "flag brand --depth".
// It asks only through what users have, so the same code reads a past release and today's sources.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

/** A mixed-up id and a needless cast, so that the lists in the JSON output are not empty. */
const FAULTY_SOURCE = `import { loadOrder } from './orders';
import type { UserId } from './types/user-id';
export const mixed = (postId: string) => loadOrder(postId);
export const cast = (text: string) => text as UserId;
`;

const GENERATED_TYPES = [
  'TicketId --kind id',
  'RowId --kind id --min 1',
  'SessionId --kind uuid',
  'Tag --kind code',
  'PartId --kind composite --pattern (?<batch>[A-Z]+)-(?<serial>\\d+)',
  'Angle --kind number --min 0 --max 360',
  'Email --kind email',
  'FilePath --kind path',
  'Duration --kind duration',
  'Instant --kind instant',
  'HttpUrl --kind url',
  'SafeHtml --kind html',
  'ValidationResult --kind validation-result',
];

const readJson = (...parts) => JSON.parse(fs.readFileSync(path.join(...parts), 'utf8'));
const labelled = (label, names) => names.map((name) => `${label} ${name}`);

/** `{ a: [{ b: 1 }] }` has the fields `.a` and `.a[].b`. */
function fieldsOf(value, at = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${at}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [`${at}.${key}`, ...fieldsOf(value[key], `${at}.${key}`)]);
}

/** The properties that a JSON schema allows, and the choices for each. */
function optionsOf(schema, at = '') {
  if (typeof schema !== 'object') return [];
  return [
    ...(schema.enum ?? []).map((choice) => `${at}=${choice}`),
    ...optionsOf(schema.items, `${at}[]`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => [
      `${at}.${key}`,
      ...optionsOf(inner, `${at}.${key}`),
    ]),
  ];
}

async function pluginNames(folder) {
  const manifest = readJson(folder, 'package.json');
  const entries = manifest.exports['.'];
  const load = createRequire(path.join(folder, 'package.json'));
  const plugin = load(entries.require);
  const transforms = Object.keys(manifest.exports).filter((entry) => entry.endsWith('.cjs'));
  return [
    ...labelled('bin', Object.keys(manifest.bin)),
    ...labelled('entry', Object.keys(manifest.exports)),
    ...transforms.map((entry) => `transform ${entry} is a ${typeof load(manifest.exports[entry])}`),
    ...labelled('require', Object.keys(plugin)),
    ...labelled('import', Object.keys(await import(pathToFileURL(path.join(folder, entries.import)).href))),
    ...labelled('meta', Object.keys(plugin.meta)),
    ...labelled('record', optionsOf(readJson(folder, 'schema.json'))),
    ...Object.entries(plugin.configs).flatMap(([preset, { rules }]) =>
      labelled(`preset ${preset}`, Object.keys(rules)),
    ),
    ...Object.entries(plugin.rules).flatMap(([rule, { meta }]) => [
      `rule ${rule}`,
      ...labelled(`message ${rule}`, Object.keys(meta.messages)),
      ...labelled(`option ${rule}`, optionsOf(meta.schema[0])),
    ]),
  ];
}

async function commandNames(run) {
  const flagsIn = (help) => /^Options:\n(.+\n)+/m.exec(help)[0].match(/(?<=^ +(-\w, )?)--?[\w-]+/gm);
  const { stdout: help } = await run('--help');
  const names = labelled('flag', flagsIn(help));
  for (const command of /^Commands:\n(.+\n)+/m.exec(help)[0].match(/(?<=^ {2})\w+/gm)) {
    const { stdout } = await run(`${command} --help`);
    names.push(`command ${command}`, ...labelled(`flag ${command}`, flagsIn(stdout)));
  }
  return names;
}

async function outputNames(run, project) {
  const names = [];
  async function exitCodeOf(args, situation) {
    const { exitCode, stdout } = await run(args);
    names.push(`exit ${exitCode} from "${args}" ${situation}`);
    return stdout;
  }
  async function jsonOf(args, situation) {
    const output = JSON.parse(await exitCodeOf(args, situation));
    const label = `json ${args.split(' ')[0]}`;
    const values = ['version', 'command', 'outcome'].filter((key) => key in output);
    names.push(...labelled(label, [...fieldsOf(output), ...values.map((key) => `.${key}=${output[key]}`)]));
  }
  const clean = 'on a sound project';
  await jsonOf('brand OrderId --validate --plan plan.json --json', clean);
  names.push(...labelled('plan', fieldsOf(readJson(project, 'plan.json'))));
  await jsonOf('apply plan.json --dry-run --json', clean);
  await jsonOf('brand OrderId --explain src/orders.ts:4 --json', clean);
  await jsonOf('brand UserId --json', clean);
  await jsonOf('extract SeriesId --dry-run --json', clean);
  await jsonOf('generate Email --json', clean);
  for (const format of ['text', 'markdown', 'sarif', 'html'])
    await exitCodeOf(`scan --format ${format}`, clean);
  for (const args of ['unknown', 'scan --unknown', 'apply missing.json'])
    await exitCodeOf(args, 'as bad input');

  fs.writeFileSync(path.join(project, 'src/faulty.ts'), FAULTY_SOURCE);
  await jsonOf('scan --flow --format json', 'on a mixed-up id');
  await jsonOf('brand OrderId --json', 'on a mixed-up id');
  return names;
}

/** Each export of each generated module, with its static and its instance members. */
async function generatedNames(run, project, style) {
  for (const file of ['primitive-obsession.json', 'src/types'])
    fs.rmSync(path.join(project, file), { recursive: true, force: true });
  const files = new Map();
  for (const args of GENERATED_TYPES) {
    const { stdout, stderr } = await run(`generate ${args} --style ${style} --json`);
    if (!stdout) throw new Error(stderr);
    files.set(path.join(project, JSON.parse(stdout).module), args.split(' ')[0]);
  }
  const options = { strict: true, lib: ['lib.es2022.d.ts'], types: [], module: ts.ModuleKind.Preserve };
  const program = ts.createProgram([...files.keys()], options);
  const checker = program.getTypeChecker();
  const isOwnAndPublic = ({ name, valueDeclaration: node }) =>
    node &&
    !/^(#|__)/.test(name) &&
    !program.isSourceFileDefaultLibrary(node.getSourceFile()) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const membersOf = (type) =>
    (type.isUnion() ? type.types : [type])
      .flatMap((part) => checker.getPropertiesOfType(part))
      .filter(isOwnAndPublic)
      .map(({ name }) => name);
  return [...files].flatMap(([file, type]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .flatMap((symbol) =>
        labelled(`generated ${style} ${type}:`, [
          symbol.name,
          ...membersOf(checker.getTypeOfSymbol(symbol)).map((name) => `${symbol.name}.${name}`),
          ...membersOf(checker.getDeclaredTypeOfSymbol(symbol)).map((name) => `${symbol.name}#${name}`),
        ]),
      ),
  );
}

/**
 * `folder` holds the built package. `project` is a copy of the fixture project, which this changes.
 * `run` takes a command line, runs it in `project` and gives `{ exitCode, stdout, stderr }`.
 */
export async function publicNamesOf({ folder, project, run }) {
  const names = [
    ...(await pluginNames(folder)),
    ...(await commandNames(run)),
    ...(await outputNames(run, project)),
    ...(await generatedNames(run, project, 'brand')),
    ...(await generatedNames(run, project, 'class')),
  ];
  return [...new Set(names)].sort();
}
