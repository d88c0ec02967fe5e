/** `Map.groupBy`, which Node 20 lacks. Items without a key are left out. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Adds an item to a key's group, which it starts if need be. */
export function addTo<Key, Item>(groups: Map<Key, Set<Item>>, key: Key, item: Item): void {
  if (!groups.get(key)?.add(item)) groups.set(key, new Set([item]));
}
