// The plan against every bound, on one axis of scalar operations.

/** @import { Bound, Bounds, Plan } from "../types.js" */
import { el, hint, withShare } from "../dom.js";
import { count, grouped, number } from "../format.js";
import { twoToThe } from "./plan.js";

/** @type {Record<string, string>} */
const NAMES = {
  plan: "This plan",
  certificate: "Certificate (sphere hierarchy)",
  sidewise: "Side-wise",
  stateVector: "State vector",
  theorem1: "Theorem 1",
  theorem1Planar: "Theorem 1, planar",
  theorem2: "Theorem 2",
  theorem2Planar: "Theorem 2, planar",
};

/** The inputs of a bound that are worth their room, with the paper's symbols. */
const SYMBOLS = Object.entries({
  n: "n",
  d: "d",
  k: "k",
  sumF: "Σf",
  maxF: "F",
  layers: "layers",
  crossSection: "section",
  activeQubits: "active qubits",
  timeSteps: "T",
});

/** Above this exponent an even axis would crowd the small values into its corner. */
const LARGEST_EVEN = 100;

/** @param {Plan | undefined} plan @param {Bounds} bounds */
export function boundsChart(plan, bounds) {
  // An operation is a multiplication or an addition.
  const planned = plan && plan.log2Multiplications + 1;
  /** @type {[string, Bound][]} */
  const all = Object.entries(bounds);
  if (planned !== undefined) all.unshift(["plan", { applies: true, log2Operations: planned }]);
  const drawn = all
    .flatMap(([key, bound]) => (bound.log2Operations === undefined ? [] : [{ key, bound, log2: bound.log2Operations }]))
    .sort((a, b) => a.log2 - b.log2);
  const axis = axisUpTo(Math.max(1, ...drawn.map(({ log2 }) => log2)));
  const rows = drawn.map(({ key, bound, log2 }) =>
    row(
      key,
      el(
        "span",
        { class: "track", "aria-hidden": "true" },
        ...axis.ticks.map((tick) => withShare(el("i", { class: "rule" }), axis.place(tick))),
        withShare(el("i", { class: "stem" }), axis.place(log2)),
      ),
      el("span", { class: "figure" }, twoToThe(log2)),
      el("span", { class: "inputs" }, inputsOf(bound)),
    ),
  );
  const ticks = axis.ticks.map((tick) => withShare(el("span", {}, twoToThe(tick)), axis.place(tick)));
  const missing = all
    .filter(([, bound]) => bound.log2Operations === undefined)
    .map(([key, { reason }]) => row(key, el("span", { class: "reason" }, `Does not apply. ${reason ?? ""}`)));
  const scale = el("li", { "aria-hidden": "true" }, el("span", { class: "ticks" }, ...ticks));
  return [
    el("h3", {}, "Scalar operations, against the bounds"),
    el("ul", { class: "bounds" }, ...rows, rows.length > 0 && scale, ...missing),
    rows.length > 0 &&
      hint(
        axis.caption,
        " Operations are twice the multiplications. The plan counts the whole query, and a bound one contraction.",
      ),
  ];
}

/** @param {string} key @param {HTMLElement[]} cells */
function row(key, ...cells) {
  return el("li", { "data-bound": key }, el("span", { class: "name" }, NAMES[key] ?? key), ...cells);
}

/** @param {number} largest */
function axisUpTo(largest) {
  if (largest <= LARGEST_EVEN) {
    const step = [1, 2, 5, 10].find((size) => largest <= 5 * size) ?? 20;
    const steps = Math.ceil(largest / step);
    return {
      ticks: Array.from({ length: steps + 1 }, (_, index) => index * step),
      place: (/** @type {number} */ log2) => Math.max(0, log2) / (steps * step),
      caption: "The axis is logarithmic.",
    };
  }
  const decades = Math.log10(largest);
  const stride = Math.ceil(decades / 4.5);
  return {
    ticks: Array.from({ length: Math.floor(decades / stride) + 1 }, (_, index) => 10 ** (index * stride)),
    place: (/** @type {number} */ log2) => Math.log10(Math.max(1, log2)) / decades,
    caption: "The axis is logarithmic in the exponent too.",
  };
}

/** @param {Bound} bound */
function inputsOf(bound) {
  const { separators, withinBound, log2OperationsAsPrinted: printed } = bound;
  const inputs = SYMBOLS.flatMap(([field, symbol]) => {
    const value = bound[field];
    const relation = field === "k" && bound.exact === false ? "≤" : "=";
    return typeof value === "number" ? [`${symbol} ${relation} ${number(value)}`] : [];
  });
  if (separators !== undefined) inputs.push(count(separators, "separator"));
  if (withinBound !== undefined) inputs.push(withinBound ? "within the theorems" : "above the theorems");
  if (printed !== undefined) inputs.push(`2^${grouped(printed)} as the paper prints it`);
  return inputs.join(", ");
}
