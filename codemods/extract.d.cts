/** `primitive-obsession extract` as a jscodeshift transform. */
declare function transform(
  file: { readonly path: string; readonly source: string },
  api: unknown,
  options: Readonly<Record<string, unknown>>,
): string | Uint8Array | undefined;

export = transform;
