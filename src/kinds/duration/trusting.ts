/**
 * Makes a template's constructors cast `values` where they would parse them. Code that a migration converts may have
 * passed `Infinity` for "no limit", and must not start to throw.
 */
export function trustingPieces(
  type: string,
  firstConstructor: string,
  values: readonly string[],
): Record<string, string> {
  const cast = (value: string): string =>
    value.includes(' / ') ? `(${value}) as ${type}` : `${value} as ${type}`;
  return {
    [`  ${firstConstructor}:`]: `  // These take any number, Infinity included. \`parse\` is the one that checks.\n  ${firstConstructor}:`,
    ...Object.fromEntries(values.map((value) => [`Subject.parse(${value})`, cast(value)])),
  };
}
