// A hierarchy in three dimensions or more: its first three, seen from a little above.

/** @import { Level, Tree } from "./tree.js" */
import { boxOf, css, drawTensors, EARLIER, newPicture, WIDTH } from "./paint.js";

const HEIGHT = 860;
const MARGIN = 30;
const TILT = 0.35;

export class SpatialPicture {
  #tree;
  #box;

  /** @param {Tree} tree */
  constructor(tree) {
    this.#tree = tree;
    this.#box = boxOf(tree.balls, 3);
  }

  /** @param {Level} level @param {number} degrees About the third axis. */
  draw(level, degrees) {
    const context = newPicture(HEIGHT);
    const place = this.#projection((degrees * Math.PI) / 180);
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
      place(this.#box.map(({ middle, size }, axis) => middle + (((corner >> axis) & 1) - 0.5) * size)),
    );
    corners.forEach(([x, y], corner) => {
      for (const bit of [1, 2, 4].filter((bit) => corner & bit)) {
        context.moveTo(x, y);
        context.lineTo(corners[corner ^ bit][0], corners[corner ^ bit][1]);
      }
    });
    context.strokeStyle = css(EARLIER);
    context.lineWidth = 1.5;
    context.stroke();
    const radius = Math.min(13, Math.max(2, 150 / Math.sqrt(this.#tree.balls.length)));
    drawTensors(context, this.#tree, level, place, { radius, ringed: true });
    return context.canvas;
  }

  /** The scale does not depend on the angle, so the picture keeps its size as it turns. @param {number} angle */
  #projection(angle) {
    const [first, second, third] = this.#box;
    const diagonal = Math.hypot(first.size, second.size);
    const tall = diagonal * Math.sin(TILT) + third.size * Math.cos(TILT);
    const unit = Math.max(diagonal / (WIDTH - 2 * MARGIN), tall / (HEIGHT - 2 * MARGIN)) || 1;
    return (/** @type {number[]} */ point) => {
      const [x, y, z] = this.#box.map(({ middle }, axis) => (point[axis] - middle) / unit);
      const away = x * Math.sin(angle) + y * Math.cos(angle);
      return [
        WIDTH / 2 + x * Math.cos(angle) - y * Math.sin(angle),
        HEIGHT / 2 - z * Math.cos(TILT) - away * Math.sin(TILT),
        z * Math.sin(TILT) - away * Math.cos(TILT),
      ];
    };
  }
}
