// A result can have a million entries. The page shows some, and says so.

import { el } from "../dom.js";
import { grouped } from "../format.js";

export const MOST_ROWS = 256;

/**
 * The items of greatest size, in the order that they had.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 * @param {(item: Item) => number} size
 */
export function greatest(items, most, size) {
  if (items.length <= most) return items;
  const sizes = Float64Array.from(items, size);
  const top = sizes.toSorted().subarray(-most);
  let ties = top.lastIndexOf(top[0]) + 1;
  return items.filter((_, index) => sizes[index] > top[0] || (sizes[index] === top[0] && ties-- > 0));
}

/** @param {string} which Such as "most likely". @param {number} shown @param {number} total @param {string} things */
export function capNote(which, shown, total, things) {
  const text = `The table shows the ${which} ${grouped(shown)} of ${grouped(total)} ${things}. Download the result for all of them.`;
  return shown < total && el("p", { class: "hint capped" }, text);
}
