// Numbers as text. Exponents are written as in 1.5e-7, so that a value can be pasted into a program.

const DIGITS = 10;
/** Below this a double has lost digits, or is about to. */
const SMALLEST_EXACT = 1e-300;

/** @param {number} value */
export function number(value, digits = DIGITS) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 10 ** Math.max(digits, 6));
  return plain ? String(rounded) : rounded.toExponential();
}

/** Ten to this power, however far outside a double's range. @param {number} log10 */
export function powerOfTen(log10, digits = DIGITS) {
  if (Math.abs(log10) < 300 || log10 === -Infinity) return number(10 ** log10, digits);
  const exponent = Math.floor(log10);
  // The exponent's digits have used up some of the logarithm's.
  const known = Math.max(1, Math.min(digits, 14 - String(Math.abs(exponent)).length));
  const [mantissa, carry] = (10 ** (log10 - exponent)).toExponential(known - 1).split("e");
  return `${Number(mantissa)}e${exponent < 0 ? "" : "+"}${exponent + Number(carry)}`;
}

/** The value times ten to a power. @param {number} value @param {number} log10Scale */
export function scaled(value, log10Scale, digits = DIGITS) {
  if (log10Scale === 0 || value === 0) return number(value, digits);
  return (value < 0 ? "-" : "") + powerOfTen(Math.log10(Math.abs(value)) + log10Scale, digits);
}

/** @param {number} value */
export function underflows(value) {
  return Math.abs(value) < SMALLEST_EXACT;
}

/** Taken from its logarithm where it has underflowed. @param {number} value @param {number | null | undefined} log10 */
export function probability(value, log10, digits = DIGITS) {
  return underflows(value) && typeof log10 === "number" ? powerOfTen(log10, digits) : number(value, digits);
}

/** @param {number} re @param {number} im */
export function complex(re, im, log10Scale = 0, digits = DIGITS) {
  if (im === 0) return scaled(re, log10Scale, digits);
  if (re === 0) return `${scaled(im, log10Scale, digits)}i`;
  return `${scaled(re, log10Scale, digits)} ${im < 0 ? "-" : "+"} ${scaled(Math.abs(im), log10Scale, digits)}i`;
}

/** @param {number} value */
export function grouped(value, decimals = 0) {
  return value.toLocaleString("en-US", { maximumFractionDigits: decimals });
}

/** @param {number} value @param {string} noun */
export function count(value, noun) {
  return `${grouped(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** @type {[number, string][]} */
const TIME_UNITS = [
  [31_557_600, "years"],
  [86_400, "days"],
  [3600, "h"],
  [60, "min"],
];

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 0.001) return "< 1 ms";
  if (seconds < 0.995) return `${number(seconds * 1000, 2)} ms`;
  const [length, unit] = TIME_UNITS.find(([length]) => seconds >= 2 * length) ?? [1, "s"];
  return `${number(seconds / length, 2)} ${unit}`;
}

const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB", "EB"];

/** @param {number} size */
export function bytes(size) {
  const step = Math.floor(Math.log10(Math.max(1, size)) / 3);
  return step < BYTE_UNITS.length ? `${number(size / 1000 ** step, 3)} ${BYTE_UNITS[step]}` : `${number(size, 2)} B`;
}

/** The time in the reader's zone, with the date unless that is today. @param {string} instant */
export function moment(instant) {
  const date = new Date(instant);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString()
    : date.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** @param {string} text @param {number} most */
export function shortened(text, most) {
  const kept = Math.floor((most - 1) / 2);
  return text.length <= most ? text : `${text.slice(0, kept)}…${text.slice(-kept)}`;
}
