// Sums and extremes of lists. They call a function for each item, so hot loops do without them.

/** What a list's items are measured by. A list of numbers needs none. */
type Measure<Item> = (item: Item, index: number) => number;

/** The sum of some numbers, or of a measure of some items, in their order. */
export function sum(numbers: ArrayLike<number>): number;
export function sum<Item>(items: ArrayLike<Item>, measure: Measure<Item>): number;
export function sum<Item>(items: ArrayLike<Item>, measure: Measure<Item> = Number): number {
  let total = 0;
  for (let i = 0; i < items.length; i++) total += measure(items[i], i);
  return total;
}

/** The largest of some lengths or amounts, or of a measure of some items. It is never below 0. */
export function largest(numbers: ArrayLike<number>): number;
export function largest<Item>(items: ArrayLike<Item>, measure: Measure<Item>): number;
export function largest<Item>(items: ArrayLike<Item>, measure: Measure<Item> = Number): number {
  let most = 0;
  for (let i = 0; i < items.length; i++) most = Math.max(most, measure(items[i], i));
  return most;
}
