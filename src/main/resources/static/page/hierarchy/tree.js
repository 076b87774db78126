// A hierarchy with its nodes numbered, parents first, and the parts that it has at each level.

/** @import { Hierarchy, HierarchyNode } from "../types.js" */

/** @typedef {{ cut: HierarchyNode, depth: number, parent: number, children: number[] }} TreeNode */

export class Tree {
  /** @type {TreeNode[]} */
  nodes = [];
  levels = 0;

  /** @param {Hierarchy} hierarchy */
  constructor({ balls, root }) {
    this.balls = balls;
    this.leafOfBall = new Int32Array(balls.length);
    this.#add(root, -1, 0);
  }

  /** @param {HierarchyNode} cut @param {number} parent @param {number} depth @returns {number} */
  #add(cut, parent, depth) {
    const number = this.nodes.length;
    this.nodes.push({ cut, depth, parent, children: [] });
    this.levels = Math.max(this.levels, depth);
    for (const ball of cut.tensors ?? []) this.leafOfBall[ball] = number;
    this.nodes[number].children = (cut.children ?? []).map((child) => this.#add(child, number, depth + 1));
    return number;
  }

  /** The leaf whose region holds the point. @param {number[]} point */
  leafAt(point) {
    let number = 0;
    while (this.nodes[number].children.length > 0) {
      const { cut, children } = this.nodes[number];
      number = children[distance(cut, point) < 0 ? 0 : 1];
    }
    return number;
  }

  /** The root's separator is level 1. @param {number} level */
  at(level) {
    const partOf = this.#ancestorsAt(level);
    const splitOf = this.#ancestorsAt(level - 1);
    const ordinalOf = new Int32Array(this.nodes.length);
    let parts = 0;
    let separators = 0;
    this.nodes.forEach(({ depth, children }, number) => {
      const isPart = depth === level || (depth < level && children.length === 0);
      ordinalOf[number] = isPart ? parts++ : ordinalOf[partOf[number]];
      if (depth === level - 1 && children.length > 0) separators++;
    });
    const sizes = new Int32Array(parts);
    const crossed = new Uint8Array(this.balls.length);
    this.balls.forEach(({ center, radius }, ball) => {
      const leaf = this.leafOfBall[ball];
      const { cut } = this.nodes[splitOf[leaf]];
      sizes[ordinalOf[leaf]]++;
      crossed[ball] = cut.children && Math.abs(distance(cut, center)) <= radius ? 1 : 0;
    });
    const figures = {
      level,
      separators,
      parts,
      largest: sizes.reduce((most, size) => Math.max(most, size), 0),
      crossed: crossed.reduce((sum, flag) => sum + flag, 0),
    };
    return { ordinalOf, splitOf, crossed, figures };
  }

  /** For each node, its ancestor of this depth, or itself if it is no deeper. @param {number} depth */
  #ancestorsAt(depth) {
    const ancestors = new Int32Array(this.nodes.length);
    this.nodes.forEach((node, number) => {
      ancestors[number] = node.depth <= Math.max(0, depth) ? number : ancestors[node.parent];
    });
    return ancestors;
  }
}

/** @typedef {ReturnType<Tree["at"]>} Level */

/** From a split's surface to a point; negative inside. @param {HierarchyNode} split @param {number[]} point */
function distance({ sphere, plane }, point) {
  let squares = 0;
  if (sphere) {
    for (let axis = 0; axis < point.length; axis++) squares += (point[axis] - sphere.center[axis]) ** 2;
    return Math.sqrt(squares) - sphere.radius;
  }
  if (!plane) throw new TypeError("A split has neither a sphere nor a plane.");
  let product = 0;
  for (let axis = 0; axis < point.length; axis++) {
    product += plane.normal[axis] * point[axis];
    squares += plane.normal[axis] ** 2;
  }
  return (product - plane.offset) / Math.sqrt(squares);
}
