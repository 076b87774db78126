// Reads and draws a hierarchy away from the page's thread: one may have a million tensors.

/** @import { Hierarchy } from "../types.js" */
/** @import { Level } from "./tree.js" */
import { FlatPicture } from "./flat.js";
import { SpatialPicture } from "./spatial.js";
import { Tree } from "./tree.js";

/** @typedef {{ level: number, degrees: number, json?: ArrayBuffer }} Order The first one brings the hierarchy. */
/** @typedef {{ tensors: number, dimension: number, k: number, kExact: boolean, levels: number }} Outline */
/** @typedef {{ bitmap: ImageBitmap, outline: Outline, figures: Level["figures"] }} Drawing */

/** @type {ReturnType<typeof load>} */
let loaded;

self.addEventListener("message", (/** @type {MessageEvent<Order>} */ { data: order }) => {
  if (order.json) loaded = load(JSON.parse(new TextDecoder().decode(order.json)));
  const { tree, picture, outline } = loaded;
  const level = tree.at(Math.min(order.level, tree.levels));
  const bitmap = picture.draw(level, order.degrees).transferToImageBitmap();
  /** @type {Drawing} */
  const drawing = { bitmap, outline, figures: level.figures };
  self.postMessage(drawing, { transfer: [bitmap] });
});

/** @param {Hierarchy} hierarchy */
function load(hierarchy) {
  const { dimension, k, kExact, balls } = hierarchy;
  const tree = new Tree(hierarchy);
  const picture = dimension > 2 ? new SpatialPicture(tree) : new FlatPicture(tree);
  return { tree, picture, outline: { tensors: balls.length, dimension, k, kExact, levels: tree.levels } };
}
