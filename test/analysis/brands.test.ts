import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { brandOf } from '../../src/ast/brands.js';
import { programInMemory } from '../rules/lint-in-memory.js';

const PRELUDE = `
  import type * as v from 'valibot';
  import type { $brand } from 'zod/v4/core';
  declare const key: unique symbol, userIdBrand: unique symbol;
  type Branded<T, Name> = T & { [key]: Name };
  type Named = number & { _tag: 'Other' };`;

const BRANDS = [
  ['string & { readonly __brand: { readonly UserId: true } }', 'UserId', 'string'],
  ["Branded<bigint, 'UserId'>", 'UserId', 'bigint'],
  ['string & { [userIdBrand]: true }', 'userId', 'string'],
  ["string & { ' brand': [string, 'UserId'] }", 'UserId', 'string'],
  ['string & { __brand: { UserId: true } } & { __brand: { AdminId: true } }', 'AdminId', 'string'],
  ['string & { __brand: never }', undefined, 'string'],
  ['Named | null | undefined', 'Named', 'number'],
  ["string & $brand<'UserId'>", 'UserId', 'string'],
  ["string & v.Brand<'UserId'>", 'UserId', 'string'],
];
const OTHERS = [
  'string',
  'string & {}',
  "'a' | (string & {})",
  'Named | string',
  'Named[]',
  "Date & { __brand: 'Day' }",
];

let brandIn;
beforeAll(() => {
  const types = [...BRANDS.map(([type]) => type), ...OTHERS];
  const { program, file } = programInMemory(
    `${PRELUDE} declare function f(${types.map((type, n) => `p${n}: ${type}`)}): void;`,
  );
  const checker = program.getTypeChecker();
  const { parameters } = file.statements.find(ts.isFunctionDeclaration);
  brandIn = (type) => brandOf(checker, checker.getTypeAtLocation(parameters[types.indexOf(type)]));
});

test.each(BRANDS)('%s is a brand', (type, name, primitive) =>
  expect(brandIn(type)).toMatchObject({ name, primitive }),
);

test.each(OTHERS)('%s is none', (type) => expect(brandIn(type)).toBeUndefined());
