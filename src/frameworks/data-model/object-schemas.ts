// Reads the object schemas of zod and valibot, whose builders have the same names.
import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { wordSet } from '../../concepts/words.js';
import { locationOf, type ColumnFacts, type DataModelSource, type TableFacts } from './facts.js';
import { chainOf, propertiesOf, textOf, variablesOf, type Call, type Value } from './values.js';

const STRINGS = wordSet('string uuid uuidv4 uuidv7 guid cuid cuid2 ulid nanoid');
const NUMBERS = wordSet('number int int32');
/** Functions whose first argument is the schema that they pass on. */
const WRAPPERS = wordSet('optional exactOptional nullable nullish array readonly pipe');

/** The calls that make a schema, the innermost first, whether they are chained or nested. */
function stepsOf(checker: ts.TypeChecker, { node, given }: Value, depth = 0): Call[] {
  const calls = chainOf(checker, node, given);
  const [first] = calls;
  if (!first || !WRAPPERS.has(first.name) || depth > 8) return calls;
  return [
    ...first.node.arguments.flatMap((inner) =>
      stepsOf(checker, { node: inner, given: first.given }, depth + 1),
    ),
    ...calls,
  ];
}

function valuesOf(
  checker: ts.TypeChecker,
  schema: Value,
): Pick<ColumnFacts, 'primitive' | 'isList' | 'isNullable' | 'brand'> {
  const steps = stepsOf(checker, schema);
  const has = (name: RegExp): boolean => steps.some((step) => name.test(step.name));
  const base = has(/^(transform|or|union)$/) ? '' : (steps[0]?.name ?? '');
  const branding = steps.findLast(({ name }) => name === 'brand')?.node;
  return {
    primitive: STRINGS.has(base) ? 'string' : NUMBERS.has(base) ? 'number' : undefined,
    isList: has(/^array$/),
    isNullable: has(/^(optional|null)/),
    brand:
      textOf(checker, branding?.arguments[0]) ?? branding?.typeArguments?.[0]?.getText().replace(/['"]/g, ''),
  };
}

export function readObjectSchemas({ checker, sourceFiles }: DataModelSource, library: string): TableFacts[] {
  const isImported = new RegExp(`from ['"]${library}[/'"]`);
  return sourceFiles
    .filter(({ text }) => isImported.test(text))
    .flatMap(variablesOf)
    .flatMap((variable) => {
      const [name, node] = [declaredNameOf(variable), variable.initializer];
      const steps = node && ts.isCallExpression(node) ? stepsOf(checker, { node, given: new Map() }) : [];
      const isWhole =
        /^(strictO|looseO|o)bject$/.test(steps[0]?.name ?? '') &&
        !steps.some((step) => /^(pick|omit|array)$/.test(step.name));
      if (name === undefined || !isWhole) return [];
      const shapes = steps.filter((step, index) => index === 0 || /^(extend|safeExtend)$/.test(step.name));
      const properties = new Map(
        shapes.flatMap((step) => [...propertiesOf(checker, step.node.arguments[0], step.given)]),
      );
      const columns = [...properties].map(([column, property]) => ({
        name: column,
        location: locationOf(property.declaration),
        ...valuesOf(checker, property),
        references: [],
        declarations: [property.declaration],
      }));
      return { name, handle: variable, location: locationOf(variable), columns, primaryKey: [] };
    });
}
