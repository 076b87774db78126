import { el, hint, withShare } from "../dom.js";
import { grouped, powerOfTen, shortened } from "../format.js";
import { greatest } from "./cap.js";

const MOST_BARS = 32;
const LONGEST_LABEL = 25;

/**
 * Heights come as logarithms, so that probabilities too small for a double still compare.
 * @param {{ outcome: string, log10: number }[]} all
 * @param {string} quantity
 */
export function histogram(all, quantity) {
  const bars = greatest(all, MOST_BARS, ({ log10 }) => log10);
  const top = Math.max(...bars.map(({ log10 }) => log10));
  if (bars.length < 2 || top === -Infinity) return [];
  const labels = labelsOf(bars.map(({ outcome }) => outcome));
  const columns = bars.map(({ outcome, log10 }, index) =>
    el(
      "div",
      { class: "column", title: `${shortened(outcome, 200)}: ${powerOfTen(log10, 7)}` },
      el("div", { class: "well" }, withShare(el("div", { class: "bar" }), 10 ** (log10 - top))),
      el("span", { class: "outcome" }, labels[index]),
    ),
  );
  const levels = [top, top - Math.log10(2), -Infinity].map((log10) => el("span", {}, powerOfTen(log10, 4)));
  const crowded = bars.length * (labels[0].length + 1) > 36;
  return [
    el(
      "div",
      { class: "histogram", role: "img", "aria-label": `Histogram of ${quantity}; the table has its values` },
      el("div", { class: "levels" }, ...levels),
      el("div", { class: crowded ? "columns crowded" : "columns" }, ...columns),
    ),
    bars.length < all.length && hint(`The histogram shows the highest ${bars.length} of ${grouped(all.length)} bars.`),
  ];
}

/** Long outcomes lose the start and end that they all share, and then their middle. @param {string[]} outcomes */
function labelsOf(outcomes) {
  const [first] = outcomes;
  const differs = Array.from(first, (bit, place) => outcomes.some((outcome) => outcome[place] !== bit));
  if (first.length <= LONGEST_LABEL || !differs.includes(true)) {
    return outcomes.map((outcome) => shortened(outcome, LONGEST_LABEL));
  }
  const start = differs.indexOf(true);
  const end = differs.lastIndexOf(true) + 1;
  return outcomes.map(
    (outcome) =>
      (start > 0 ? "…" : "") + shortened(outcome.slice(start, end), LONGEST_LABEL) + (end < first.length ? "…" : ""),
  );
}
