import { didYouMean } from '../concepts/did-you-mean.js';
import { hasRawBytes } from './source-text.js';

/** Says what is wrong with the JSON value found at a place such as `concepts[0].kind`, or nothing if it is right. */
export type Shape = (value: unknown, place: string) => string | undefined;

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function satisfying(expected: string, isRight: (value: unknown) => boolean): Shape {
  return (value, place) => {
    if (isRight(value)) return undefined;
    const found = value === undefined ? 'is missing' : `is ${JSON.stringify(value).slice(0, 60)}`;
    return `${place || 'The content'} must be ${expected}, but ${found}.`;
  };
}

export const text = satisfying('a string', (value) => typeof value === 'string');
export const filledText: Shape = (value, place) =>
  typeof value === 'string' && hasRawBytes(value)
    ? `${place} is in an unknown encoding. Save the file as UTF-8.`
    : satisfying('a non-empty string', () => typeof value === 'string' && value !== '')(value, place);
export const count = satisfying('a whole number', (value) => Number.isInteger(value) && Number(value) >= 0);

export function oneOf(choices: readonly string[]): Shape {
  const shape = satisfying(`one of ${choices.join(', ')}`, (value) => choices.some((one) => one === value));
  return (value, place) =>
    shape(value, place)?.concat(typeof value === 'string' ? didYouMean(value, choices) : '');
}

export function optional(shape: Shape): Shape {
  return (value, place) => (value === undefined ? undefined : shape(value, place));
}

export function listOf(item: Shape): Shape {
  return (value, place) =>
    Array.isArray(value)
      ? value.map((element, index) => item(element, `${place}[${index}]`)).find(Boolean)
      : satisfying('an array', Array.isArray)(value, place);
}

/** An object whose keys are the user's own. */
export function mapOf(item: Shape): Shape {
  return (value, place) =>
    isJsonObject(value)
      ? Object.entries(value)
          .map(([key, entry]) => item(entry, `${place}[${JSON.stringify(key)}]`))
          .find(Boolean)
      : satisfying('an object', isJsonObject)(value, place);
}

/** Unknown keys pass, unless one looks like a mistyped key that is absent: that would be ignored in silence. */
export function objectWith(fields: Readonly<Record<string, Shape>>): Shape {
  return (value, place) => {
    if (!isJsonObject(value)) return satisfying('an object', isJsonObject)(value, place);
    const placeOf = (key: string): string => (place ? `${place}.${key}` : key);
    const absent = Object.keys(fields).filter((key) => !Object.hasOwn(value, key));
    for (const key of Object.keys(value)) {
      const suggestion = !Object.hasOwn(fields, key) && didYouMean(key, absent);
      if (suggestion) return `${placeOf(key)} is not a known key.${suggestion}`;
    }
    return Object.entries(fields)
      .map(([key, shape]) => shape(value[key], placeOf(key)))
      .find(Boolean);
  };
}
