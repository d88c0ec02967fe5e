const RETYPED_TOO = ['scan adds UserId userId', 'brand adds UserId userId'];

/** Where the commands may differ from the rules: the reason, then each fixture with what differs in it. */
export const DIFFERENCES: Record<string, Record<string, string[]>> = {
  'The rules read no variables, which mostly follow from signatures. A migration must retype those with a written type.':
    { 'const userId: string = read();': RETYPED_TOO },

  'A rule sees one file, and cannot tell whether another declaration sets this signature. `brand` asks the compiler.':
    {
      'class A extends B { override m(userId: string) {} override url: string }': RETYPED_TOO,
      "import type { Adapter } from 'b'; class A implements Adapter { getUser(userId: string) {} }":
        RETYPED_TOO,
      'const handler: Handler = (userId: string) => {};': RETYPED_TOO,
      'ids.map((userId: string) => userId);': RETYPED_TOO,
      'register({ onLoad(userId: string) {} });': RETYPED_TOO,
      'declare function f(userId: string): void;': RETYPED_TOO,
      "declare module 'b' { interface Request { userId: string } }": RETYPED_TOO,
    },

  'A rule cannot see whether the build emits decorator metadata. The commands read the tsconfig.': {
    'class A { @Column() userId: string; find(@Param() postId: string) {} }': [
      'scan adds UserId userId',
      'scan adds PostId postId',
      'brand adds UserId userId',
      'brand adds PostId postId',
    ],
  },

  '`brand` follows values, so it also retypes a neutral name that is only used as the id.': {
    'function f(userId: string) {} function g(key: string) { f(key); }': ['brand adds UserId key'],
  },

  'A rule cannot see whether other files use an exported alias. `brand` leaves one that nothing uses.': {
    'export type UserId = string;': ['brand omits UserId UserId'],
  },

  '`scan` counts written types, and a default has none.': {
    "function f(userId = '') {}": ['scan omits UserId userId'],
    "function f({ userId = '' } = {}) {}": ['scan omits UserId userId'],
    "class A { userId = '' }": ['scan omits UserId userId'],
    'function f(timeout = 5 * 1000) {}': ['scan omits Duration timeout'],
    'function retry(timeoutMs: number, delay = 500) {}\n\ninterface Session {\n  ttlSeconds: number;\n  createdAt: number;\n}\n':
      ['scan omits Duration delay'],
  },
};

/** Clusters that `extract` finds but cannot move, with the reason that it gives. */
export const REFUSED_EXTRACTIONS = new Map([
  [
    "const isValidEmail = (value: string) => true, normalizeEmail = (raw: string) => raw; function domainOf(email: string) { return email.split('@')[1]; }",
    'it shares its statement with other declarations',
  ],
]);
