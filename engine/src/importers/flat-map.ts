/** `items.flatMap(each)` for what runs once a line or more: V8's own takes several times as long on short arrays. */
export function flatMap<Item, Result>(
  items: readonly Item[],
  each: (item: Item, at: number) => readonly Result[],
): Result[] {
  const all: Result[] = [];
  let at = 0;
  for (const item of items) for (const result of each(item, at++)) all.push(result);
  return all;
}
