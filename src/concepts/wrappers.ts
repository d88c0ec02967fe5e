// Well-known functions and generic types that pass on what they are given.

/** `memoize(f)` and its like take any function, so `f` keeps its signature and goes by the result's name. */
export function wrapsFunction(callee: string | undefined): boolean {
  return /^(?:useCallback|useEffectEvent|useEvent|memoize|memo|debounce|throttle|once|cache|forwardRef)$/.test(
    callee ?? '',
  );
}

/** How a generic type holds its argument: as `Maybe`, as `Promise` or as `Set` does. */
export function wrappingOf(generic = ''): 'same' | 'boxed' | 'collection' | undefined {
  if (/^(?:Readonly|Awaited|NonNullable|Nullable|Nullish|Maybe|Optional)$/.test(generic)) return 'same';
  if (/^(?:(?:Readonly|Maybe)?(?:Array|Set)|MaybeList|(?:Async)?Iterable)$/.test(generic))
    return 'collection';
  return /^(?:Promise|PromiseLike|Maybe\w+)$/.test(generic) ? 'boxed' : undefined;
}

/** Whether `type User = Generic<{ id: string }>` makes that `id` a user's, as `Partial` does and `Record` does not. */
export function keepsMembers(generic = ''): boolean {
  return wrappingOf(generic) !== undefined || /^(?:Partial|Required|Prettify|Simplify)$/.test(generic);
}
