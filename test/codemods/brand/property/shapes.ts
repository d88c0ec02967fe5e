/** The pieces that generated programs are made of. A value comes from a source and passes through hops. */

export interface Vocabulary {
  /** Makes the piece's top-level names unique. */
  n: string;
  /** What the piece calls the value. */
  name: string;
  /** The concept's own name, such as `userId`. */
  id: string;
  /** `string` or `number`. */
  type: string;
  literal: string;
  /** Turns text into the primitive. */
  convert(text: string): string;
  /** A statement that hands the value to the next hop. */
  next(value: string): string;
}

/** A hop's code, and the statement that hands it a value. */
type Hop = (words: Vocabulary) => [code: string, enter: (value: string) => string];

const callOf = (n: string) => (value: string) => `hop${n}(${value});`;

/** A hop that is one function, with a body that hands its parameter on in some way. */
const within =
  (body: (words: Vocabulary) => string, declarations?: (words: Vocabulary) => string): Hop =>
  (words) => [
    `${declarations?.(words) ?? ''}
    export function hop${words.n}(${words.name}: ${words.type}): void {
      ${body(words)}
    }`,
    callOf(words.n),
  ];

/** A hop that is one function, whose parameter holds the value in some container. */
const taking =
  (
    parameter: (words: Vocabulary) => string,
    body: (words: Vocabulary) => string,
    wrap: (value: string, words: Vocabulary) => string,
    declarations?: (words: Vocabulary) => string,
  ): Hop =>
  (words) => [
    `${declarations?.(words) ?? ''}
    export function hop${words.n}(${parameter(words)}): void {
      ${body(words)}
    }`,
    (value) => `hop${words.n}(${wrap(value, words)});`,
  ];

const record = ({ n, name, type }: Vocabulary) =>
  `export interface Item${n} {
    ${name}: ${type}; // the holder
    label: string;
  }`;
const labelled = (value: string, { name }: Vocabulary) =>
  `{ ${value === name ? name : `${name}: ${value}`}, label: 'a' }`;

export const HOPS = {
  plain: within(({ name, next }) => next(name)),
  arrow: ({ n, name, type, next }) => [
    `export const hop${n} = (${name}: ${type}): void => {\n${next(name)}\n};`,
    callOf(n),
  ],
  optional: taking(
    ({ name, type }) => `${name}?: ${type}`,
    ({ name, next }) => `if (${name}) ${next(name)}`,
    (value) => value,
  ),
  nullable: taking(
    ({ name, type }) => `${name}: ${type} | null`,
    ({ name, literal, next }) => next(`${name} ?? ${literal}`),
    (value) => value,
  ),
  defaulted: taking(
    ({ name, literal }) => `${name} = ${literal}`,
    ({ name, next }) => next(name),
    (value) => value,
  ),
  rest: taking(
    ({ name, type }) => `...${name}s: ${type}[]`,
    ({ name, next }) => `for (const each of ${name}s) ${next('each')}`,
    (value) => value,
  ),
  array: taking(
    ({ name, type }) => `${name}s: readonly ${type}[]`,
    ({ name, next }) => `${name}s.forEach((each) => {\n${next('each')}\n});`,
    (value) => `[${value}]`,
  ),
  set: taking(
    ({ name, type }) => `${name}s: Set<${type}>`,
    ({ name, next }) => `for (const each of ${name}s) ${next('each')}`,
    (value) => `new Set([${value}])`,
  ),
  tuple: taking(
    ({ name, type }) => `[${name}]: [${name}: ${type}, flag: boolean]`,
    ({ name, next }) => next(name),
    (value) => `[${value}, true]`,
  ),
  promise: taking(
    ({ name, type }) => `${name}: Promise<${type}>`,
    ({ name, next }) => `void ${name}.then((settled) => {\n${next('settled')}\n});`,
    (value) => `Promise.resolve(${value})`,
  ),
  property: taking(
    ({ n }) => `item: Item${n}`,
    ({ name, next }) => next(`item.${name}`),
    labelled,
    record,
  ),
  destructured: taking(
    ({ name, type }) => `{ ${name} }: { ${name}: ${type}; label: string }`,
    ({ name, next }) => next(name),
    labelled,
  ),
  pick: taking(
    ({ n, name }) => `item: Pick<Item${n}, '${name}' | 'label'>`,
    ({ name, next }) => next(`item.${name}`),
    labelled,
    record,
  ),
  partial: taking(
    ({ n }) => `item: Partial<Item${n}>`,
    ({ name, next }) => `if (item.${name}) ${next(`item.${name}`)}`,
    labelled,
    record,
  ),
  indexed: taking(
    ({ n, name }) => `${name}: Item${n}['${name}']`,
    ({ name, next }) => next(name),
    (value) => value,
    record,
  ),
  alias: taking(
    ({ n, name }) => `${name}: Key${n}`,
    ({ name, next }) => next(name),
    (value) => value,
    ({ n, type }) => `export type Key${n} = ${type};`,
  ),
  union: taking(
    ({ name, type }) => `${name}: ${type} | { ${name}: ${type} }`,
    ({ name, next }) => next(`typeof ${name} === 'object' ? ${name}.${name} : ${name}`),
    (value) => value,
  ),
  local: within(({ name, type, next }) => `const copy: ${type} = ${name};\n${next('copy')}`),
  reassigned: within(
    ({ name, literal, next }) =>
      `let latest = ${literal};\nif (${name}) latest = ${name};\n${next('latest')}`,
  ),
  spread: within(
    (words) =>
      `const first = ${labelled(words.name, words)};\nconst item: Item${words.n} = { ...first };\n${words.next(`item.${words.name}`)}`,
    record,
  ),
  derived: within(({ name, type, next }) => next(type === 'string' ? `${name}.trim()` : `Math.abs(${name})`)),
  compared: within(({ name, literal, next }) => `if (${name} !== ${literal}) ${next(name)}`),
  logged: within(({ name, next }) => `log(${name});\nlog('done');\n${next(name)}`),
  recursive: within(({ n, name, next }) => `if (Math.random() > 1) hop${n}(${name});\n${next(name)}`),
  returned: within(
    ({ n, name, next }) => next(`read${n}(${name})`),
    ({ n, name, type }) => `function read${n}(${name}: ${type}): ${type} {\nreturn ${name};\n}`,
  ),
  awaited: within(
    ({ n, name, next }) =>
      `void (async () => {\nconst loaded = await load${n}(${name});\nif (loaded) ${next('loaded')}\n})();`,
    ({ n, name, type }) =>
      `async function load${n}(${name}: ${type}): Promise<${type} | undefined> {\nreturn ${name};\n}`,
  ),
  generic: within(
    ({ n, name, next }) => next(`first${n}([${name}])`),
    ({ n }) => `function first${n}<T>(items: T[]): T {\nreturn items[0];\n}`,
  ),
  boxed: within(
    ({ n, name, type, next }) => `const box = new Box${n}<${type}>(${name});\n${next('box.content')}`,
    ({ n }) => `class Box${n}<T> {\nconstructor(readonly content: T) {}\n}`,
  ),
  callback: within(
    ({ n, name, type, next }) => `visit${n}(${name}, (given: ${type}) => {\n${next('given')}\n});`,
    ({ n, name, type }) =>
      `function visit${n}(${name}: ${type}, action: (${name}: ${type}) => void): void {\naction(${name});\n}`,
  ),
  map: within(
    ({ n, name, next }) => `counts${n}.set(${name}, true);\nfor (const [each] of counts${n}) ${next('each')}`,
    ({ n, type }) => `const counts${n} = new Map<${type}, boolean>();`,
  ),
  keyed: within(
    ({ n, name, convert, next }) =>
      `seen${n}[${name}] = true;\nfor (const each of Object.keys(seen${n})) ${next(convert('each'))}`,
    ({ n, type }) => `const seen${n}: Record<${type}, boolean> = {};`,
  ),
  state: within(
    ({ name, type, next }) =>
      `const [current, setCurrent] = useState<${type} | null>(null);\nsetCurrent(${name});\nif (current) ${next('current')}`,
  ),
  overloaded: ({ n, name, type, next }) => [
    `export function hop${n}(${name}: ${type}): void;
    export function hop${n}(${name}: ${type}[], limit: number): void;
    export function hop${n}(${name}: ${type} | ${type}[], limit?: number): void {
      for (const each of Array.isArray(${name}) ? ${name}.slice(0, limit) : [${name}]) ${next('each')}
    }`,
    callOf(n),
  ],
  field: ({ n, name, type, next }) => [
    `export class Holder${n} {
      constructor(private readonly ${name}: ${type}) {}
      run(): void {
        ${next(`this.${name}`)}
      }
    }`,
    (value) => `new Holder${n}(${value}).run();`,
  ],
  accessor: ({ n, name, type, next }) => [
    `class Cell${n} {
      #held?: ${type};
      get ${name}(): ${type} | undefined {
        return this.#held;
      }
      set ${name}(given: ${type} | undefined) {
        this.#held = given;
        if (given) ${next('given')}
      }
    }
    export const cell${n} = new Cell${n}();`,
    (value) => `cell${n}.${name} = ${value};`,
  ],
  inherited: ({ n, name, type, next }) => [
    `export interface Port${n} {
      take(${name}: ${type}): void;
    }
    abstract class Base${n} implements Port${n} {
      abstract take(given: ${type}): void;
    }
    class Adapter${n} extends Base${n} {
      override take(${name}: ${type}): void {
        ${next(name)}
      }
    }
    export const port${n}: Port${n} = new Adapter${n}();`,
    (value) => `port${n}.take(${value});`,
  ],
  implementsDependency: ({ n, name, type, next }) => [
    `export class Sink${n} implements Listener<${type}> {
      notify(${name}: ${type}): void {
        ${next(name)}
      }
    }`,
    (value) => `new Sink${n}().notify(${value});`,
  ],
  decorated: ({ n, name, type, next }) => [
    `export class Controller${n} {
      @route
      handle(${name}: ${type}): void {
        ${next(name)}
      }
    }`,
    (value) => `new Controller${n}().handle(${value});`,
  ],
  props: ({ n, name, type, next }) => [
    `export function Card${n}({ ${name} }: { ${name}: ${type} }): null {
      ${next(name)}
      return null;
    }`,
    (value) => `render(<Card${n} ${name}={${value}} />);`,
  ],
} satisfies Record<string, Hop>;

const started = (n: string, parameters: string, body: string) =>
  `export function start${n}(${parameters}): void {\n${body}\n}`;

export const SOURCES = {
  parameter: ({ n, id, type, next }) => started(n, `${id}: ${type}`, next(id)),
  literal: ({ n, literal, next }) => started(n, '', `${next(literal)}\n${next(literal)}`),
  constant: ({ n, id, literal, next }) => started(n, '', `const ${id} = ${literal};\n${next(id)}`),
  template: ({ n, convert, next }) => started(n, 'suffix: boolean', next(convert('`1${suffix}`'))),
  untypedJson: ({ n, id, next }) => started(n, 'text: string', next(`JSON.parse(text).${id}`)),
  typedJson: ({ n, id, type, next }) =>
    `interface Payload${n} {\n${id}: ${type};\n}\n${started(n, 'text: string', next(`(JSON.parse(text) as Payload${n}).${id}`))}`,
  request: ({ n, id, convert, next }) =>
    `onRequest((request) => {\n${next(convert(`request.params.${id}`))}\n}); // number ${n}`,
  usedTwice: ({ id, convert, next }) =>
    `onRequest((request) => {\nconst { ${id} } = request.params;\n${next(convert(id))}\n${next(convert(id))}\n});`,
  optional: ({ n, id, convert, next }) =>
    started(n, '', `const ${id} = readSetting('who');\nif (${id}) ${next(convert(id))}`),
  list: ({ n, id, convert, next }) =>
    started(n, '', `const ${id}s = readList();\nfor (const ${id} of ${id}s) ${next(convert(id))}`),
  generated: ({ n, id, next }) => started(n, 'message: Wire', next(`message.${id}`)),
} satisfies Record<string, (words: Vocabulary) => string>;
