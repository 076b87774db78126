// A hierarchy in the plane. Each pixel finds its region once, so a picture costs the same however many cuts there are.

/** @import { Level, Tree } from "./tree.js" */
import { boxOf, drawTensors, EARLIER, newPicture, partColour, SEPARATOR, WIDTH } from "./paint.js";

const MARGIN = 50;
const LOWEST = 240;
const TALLEST = 860;
const TINT = 46;

export class FlatPicture {
  #tree;
  #height;
  #place;
  #radius;
  #leaves;

  /** @param {Tree} tree */
  constructor(tree) {
    const box = boxOf(tree.balls, 2);
    // A lattice's first coordinate is its row and so runs down, unless that would stand a long layout on end.
    const [across, down] = box[0].size > 1.2 * box[1].size ? [0, 1] : [1, 0];
    const unit = Math.max(box[across].size / (WIDTH - 2 * MARGIN), box[down].size / (TALLEST - 2 * MARGIN)) || 1;
    const height = Math.max(LOWEST, Math.round(box[down].size / unit) + 2 * MARGIN);
    this.#tree = tree;
    this.#height = height;
    this.#place = (/** @type {number[]} */ center) => [
      WIDTH / 2 + (center[across] - box[across].middle) / unit,
      height / 2 + (center[down] - box[down].middle) / unit,
      0,
    ];
    const sites = new Set(tree.balls.map(({ center }) => this.#place(center).map(Math.round).join())).size;
    const [wide, tall] = [box[across].size / unit, box[down].size / unit];
    const spacing = Math.max(Math.sqrt((wide * tall) / sites), wide / sites) || WIDTH;
    this.#radius = Math.min(11, Math.max(1.5, spacing / 4));
    this.#leaves = new Int32Array(WIDTH * height);
    const point = [0, 0];
    for (let pixel = 0; pixel < this.#leaves.length; pixel++) {
      point[across] = box[across].middle + ((pixel % WIDTH) - WIDTH / 2) * unit;
      point[down] = box[down].middle + (Math.floor(pixel / WIDTH) - height / 2) * unit;
      this.#leaves[pixel] = tree.leafAt(point);
    }
  }

  /** @param {Level} level */
  draw(level) {
    const context = newPicture(this.#height);
    const image = context.createImageData(WIDTH, this.#height);
    const reach = level.figures.parts > 500 ? 1 : 2;
    for (let pixel = 0; pixel < this.#leaves.length; pixel++) {
      const line = this.#lineThrough(pixel, level, reach);
      const colour = line ?? partColour(level.ordinalOf[this.#leaves[pixel]]);
      for (let channel = 0; channel < 3; channel++) image.data[4 * pixel + channel] = colour[channel];
      image.data[4 * pixel + 3] = line ? 255 : TINT;
    }
    context.putImageData(image, 0, 0);
    drawTensors(context, this.#tree, level, this.#place, { radius: this.#radius, ringed: false });
    return context.canvas;
  }

  /** @param {number} pixel @param {Level} level @param {number} reach */
  #lineThrough(pixel, { splitOf, ordinalOf }, reach) {
    const x = pixel % WIDTH;
    const inside =
      x >= reach && x < WIDTH - reach && pixel >= reach * WIDTH && pixel < this.#leaves.length - reach * WIDTH;
    if (!inside) return undefined;
    if (this.#borders(pixel, splitOf, 1)) return EARLIER;
    return !this.#borders(pixel, splitOf, reach) && this.#borders(pixel, ordinalOf, reach) ? SEPARATOR : undefined;
  }

  /** @param {number} pixel @param {Int32Array} regionOf @param {number} reach */
  #borders(pixel, regionOf, reach) {
    const leaves = this.#leaves;
    return (
      regionOf[leaves[pixel - reach]] !== regionOf[leaves[pixel + reach]] ||
      regionOf[leaves[pixel - reach * WIDTH]] !== regionOf[leaves[pixel + reach * WIDTH]]
    );
  }
}
