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
  theorem1Planar: "Theorem 1 (planar)",
  theorem2: "Theorem 2",
  theorem2Planar: "Theorem 2 (planar)",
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
    el(
      "li",
      { "data-bound": key },
      el("span", { class: "name" }, NAMES[key] ?? key),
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
  const scale = el("li", { "aria-hidden": "true" }, el("span", { class: "ticks" }, ...ticks));
  const unit =
    " Operations are twice the multiplications. The plan counts the whole query, and a bound one contraction.";
  const chart = [
    el("h3", {}, "Scalar operations, against the bounds"),
    el("ul", { class: "bounds" }, ...rows, scale),
    hint(axis.caption, unit),
  ];
  return [...(rows.length > 0 ? chart : []), ...reasons(bounds)];
}

/** Bounds that fail for the same reason share a line. @param {Bounds} bounds */
function reasons(bounds) {
  const missing = Object.entries(bounds).filter(([, { applies }]) => !applies);
  const lines = [...new Set(missing.map(([, { reason }]) => reason))].map((reason) => {
    const names = missing.filter(([, bound]) => bound.reason === reason).map(([key]) => NAMES[key] ?? key);
    return el("li", {}, el("b", {}, `${names.join(", ")}: `), reason);
  });
  if (lines.length === 0) return [];
  return [el("h3", {}, "Bounds that do not apply"), el("ul", { id: "reasons", class: "hint" }, ...lines)];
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
