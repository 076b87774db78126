// The plan's main figures.

/** @import { Child } from "../dom.js" */
/** @import { Plan } from "../types.js" */
import { el, hint } from "../dom.js";
import { bytes, count, duration, grouped, number } from "../format.js";

/** The service's 64-bit counts stop here. */
const LARGEST_COUNT = 2 ** 63;

/** @param {number} exponent */
export function twoToThe(exponent) {
  const power = el("sup", {}, grouped(exponent, exponent < 1000 ? 1 : 0));
  return el("span", { class: "power" }, "2", el("span", { class: "unseen" }, "^"), power);
}

/** @param {Plan} plan @param {boolean} plannedOnly */
export function planFacts(plan, plannedOnly) {
  /** @type {[string, Child][]} */
  const facts = [
    ["Predicted time", atLeast(plan.estimatedSeconds, Number.MAX_VALUE) + duration(plan.estimatedSeconds)],
    ["Peak memory", atLeast(plan.peakBytes, LARGEST_COUNT) + bytes(plan.peakBytes)],
    ["Multiplications", twoToThe(plan.log2Multiplications)],
    ["Largest tensor", twoToThe(plan.log2Width)],
    [
      "Slices",
      atLeast(plan.slices, LARGEST_COUNT) + (plan.slices < 1e9 ? grouped(plan.slices) : number(plan.slices, 3)),
    ],
  ];
  const tiles = facts.map(([name, value]) => el("div", {}, el("dt", {}, name), el("dd", {}, value)));
  return [
    el("dl", { class: "facts" }, ...tiles),
    hint(
      `${count(plan.contractions, "contraction")} on the ${plan.engine} engine; `,
      `planner ${plan.planner}, strategy ${plan.strategy}${plan.reused ? ", reused from an earlier job" : ""}.`,
      plannedOnly && " An estimate is sliced only for the memory or width in its options; a run may need more slices.",
    ),
  ];
}

/** @param {number} value @param {number} ceiling */
function atLeast(value, ceiling) {
  return value >= ceiling ? "≥ " : "";
}
