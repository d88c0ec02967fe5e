export type Primitive = 'string' | 'number' | 'bigint';
