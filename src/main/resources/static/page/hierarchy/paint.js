// What the flat and the spatial picture share. The colours hold on a light and on a dark ground.

/** @import { Ball } from "../types.js" */
/** @import { Level, Tree } from "./tree.js" */

/** Twice the usual size on screen, which smooths the edges. */
export const WIDTH = 1400;
export const SEPARATOR = [232, 84, 42];
export const EARLIER = [122, 132, 146];

const PARTS = [
  [52, 125, 219],
  [214, 164, 22],
  [32, 166, 134],
  [160, 104, 220],
  [122, 172, 48],
  [216, 104, 172],
  [44, 176, 214],
  [164, 124, 88],
  [104, 112, 226],
];

/** @param {number} ordinal */
export function partColour(ordinal) {
  return PARTS[ordinal % PARTS.length];
}

/** @param {number[]} colour */
export function css(colour) {
  return `rgb(${colour.join(" ")})`;
}

/** @param {number} height */
export function newPicture(height) {
  const context = new OffscreenCanvas(WIDTH, height).getContext("2d");
  if (!context) throw new TypeError("This browser cannot draw off screen.");
  return context;
}

/** The middle and the size of the centres' box, along each of the first axes. @param {Ball[]} balls @param {number} axes */
export function boxOf(balls, axes) {
  return Array.from({ length: axes }, (_, axis) => {
    const low = balls.reduce((least, { center }) => Math.min(least, center[axis]), Infinity);
    const high = balls.reduce((most, { center }) => Math.max(most, center[axis]), -Infinity);
    return balls.length ? { middle: (low + high) / 2, size: high - low } : { middle: 0, size: 0 };
  });
}

/**
 * One dot for each place that can be told apart, the nearest last, so the work of drawing is bounded.
 * @param {OffscreenCanvasRenderingContext2D} context
 * @param {Tree} tree
 * @param {Level} level
 * @param {(center: number[]) => number[]} place Gives x, y and nearness.
 * @param {{ radius: number, ringed: boolean }} style
 */
export function drawTensors(context, tree, level, place, { radius, ringed }) {
  /** @type {Map<number, { x: number, y: number, near: number, ball: number }>} */
  const dots = new Map();
  const grain = Math.max(4, radius);
  tree.balls.forEach(({ center }, ball) => {
    const [x, y, near] = place(center);
    const cell = Math.round(y / grain) * WIDTH + Math.round(x / grain);
    if (near > (dots.get(cell)?.near ?? -Infinity)) dots.set(cell, { x, y, near, ball });
  });
  context.strokeStyle = css(SEPARATOR);
  context.lineWidth = Math.max(1, radius / 3);
  for (const { x, y, ball } of [...dots.values()].sort((a, b) => a.near - b.near)) {
    context.fillStyle = css(partColour(level.ordinalOf[tree.leafOfBall[ball]]));
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (!ringed || !level.crossed[ball]) continue;
    context.beginPath();
    context.arc(x, y, 1.35 * radius, 0, 2 * Math.PI);
    context.stroke();
  }
}
