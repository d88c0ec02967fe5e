/** Remembers a function of one node or signature for as long as the owner, a checker or a file, lives. */
export function memoized<Owner extends object, Key extends object, Result>(
  compute: (owner: Owner, key: Key) => Result,
): (owner: Owner, key: Key) => Result {
  const owners = new WeakMap<Owner, Map<Key, Result>>();
  return (owner, key) => {
    const results = owners.get(owner) ?? new Map<Key, Result>();
    owners.set(owner, results);
    if (!results.has(key)) results.set(key, compute(owner, key));
    return results.get(key) as Result;
  };
}
