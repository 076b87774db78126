// Builds elements. Strings always become text nodes, so nothing that a user wrote is ever read as markup.

/** @typedef {Node | string | false | undefined} Child */
/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Attributes} attributes */
function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/**
 * Leaves equal text alone, which keeps a selection in it and a screen reader quiet.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** Shows the element only while it has something to say. @param {HTMLElement} element @param {string} text */
export function say(element, text) {
  setText(element, text);
  element.hidden = text === "";
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new TypeError(`The page has no ${kind.name} #${id}.`);
  return element;
}

/** @param {string} label @param {() => unknown} action @param {string} style */
export function button(label, action, style = "small") {
  const element = el("button", { type: "button", class: style }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {Child[]} children */
export function hint(...children) {
  return el("p", { class: "hint" }, ...children);
}

/**
 * Gives the style sheet a number from 0 to 1. A style attribute would break the Content-Security-Policy.
 * @template {HTMLElement} Kind
 * @param {Kind} element
 * @param {number} share
 */
export function withShare(element, share) {
  element.style.setProperty("--share", share.toFixed(5));
  return element;
}

/**
 * A table that scrolls within its card. The first cell of each row names it.
 * @param {string} label
 * @param {string[]} columns
 * @param {Child[][]} rows
 */
export function table(label, columns, rows) {
  const head = el("tr", {}, ...columns.map((name) => el("th", { scope: "col" }, name)));
  const body = rows.map(([name, ...cells]) =>
    el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((cell) => el("td", {}, cell))),
  );
  return el(
    "div",
    { class: "scroller", tabindex: 0, role: "group", "aria-label": label },
    el("table", { class: "data" }, el("thead", {}, head), el("tbody", {}, ...body)),
  );
}
