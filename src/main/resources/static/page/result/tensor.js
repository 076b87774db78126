// A density matrix, or the result of a network.

/** @import { Tensor } from "../types.js" */
import { el, hint, table, withShare } from "../dom.js";
import { complex } from "../format.js";
import { capNote, MOST_ROWS } from "./cap.js";
import { headline } from "./value.js";

const LONGEST_SIDE = 32;

/** @param {Tensor} tensor */
export function tensorView(tensor) {
  const { shape } = tensor;
  if (shape.length === 0) return [headline("Value", entryText(tensor, 0))];
  const isMatrix = shape.length === 2;
  const mayBeState = isMatrix && shape[0] === shape[1] && Number.isInteger(Math.log2(shape[0]));
  return [
    ...(isMatrix ? matrix(tensor) : list(tensor)),
    hint(
      `Shape ${shape.join(" × ")}.`,
      mayBeState && " In a density matrix, the first qubit listed is the most significant bit of row and column.",
    ),
  ];
}

/** @param {Tensor} tensor @param {number} entry @param {number} [digits] */
function entryText({ re, im, log2Scale = 0 }, entry, digits) {
  return complex(re[entry], im[entry], log2Scale * Math.log10(2), digits);
}

/** @param {Tensor} tensor */
function matrix(tensor) {
  const { shape, re, im } = tensor;
  const [rows, columns] = shape.map((size) => upTo(Math.min(size, LONGEST_SIDE)));
  const entries = rows.map((row) => columns.map((column) => row * shape[1] + column));
  /** @param {number} entry */
  const modulus = (entry) => Math.hypot(re[entry], im[entry]);
  const largest = Math.max(Number.MIN_VALUE, ...entries.flat().map(modulus));
  /** @param {number} entry */
  const cell = (entry) =>
    withShare(
      el("span", { class: "shaded", title: entryText(tensor, entry) }, entryText(tensor, entry, 6)),
      modulus(entry) / largest,
    );
  const cells = entries.map((row, index) => [String(index), ...row.map(cell)]);
  return [
    table("Matrix", ["Row", ...columns.map(String)], cells),
    capNote("top left", rows.length * columns.length, re.length, "entries"),
  ];
}

/** @param {Tensor} tensor */
function list(tensor) {
  const { shape, re } = tensor;
  const rows = upTo(Math.min(re.length, MOST_ROWS)).map((entry) => [indexOf(entry, shape), entryText(tensor, entry)]);
  return [table("Entries", ["Index", "Entry"], rows), capNote("first", rows.length, re.length, "entries")];
}

/** @param {number} entry @param {number[]} shape */
function indexOf(entry, shape) {
  const index = [];
  let rest = entry;
  for (const size of shape.toReversed()) {
    index.unshift(rest % size);
    rest = Math.floor(rest / size);
  }
  return `[${index.join(", ")}]`;
}

/** @param {number} length */
function upTo(length) {
  return Array.from({ length }, (_, index) => index);
}
