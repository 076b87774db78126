// Finds places in JSON text without building its values, which may be huge, or not be valid yet.

/** @typedef {{ start: number, end: number }} Span */
/** @typedef {{ key: string, start: number, value: number }} Member Offsets of the member and of its value. */

/** @param {string} text */
export function looksLikeJson(text) {
  return /^\s*[[{]/.test(text);
}

/**
 * The member at a JSON pointer. If it is missing, `found` is false and its nearest ancestor stands in.
 * @param {string} text
 * @param {string} pointer
 */
export function find(text, pointer) {
  const root = skip(/\s*/y, text, 0);
  let member = { key: "", start: root, value: root };
  for (const step of pointer.split("/").slice(1)) {
    const child = childOf(text, member.value, step.replaceAll("~1", "/").replaceAll("~0", "~"));
    if (!child) return { ...member, found: false };
    member = child;
  }
  return { ...member, found: true };
}

/** @param {string} text @param {number} parent @param {string} key */
function childOf(text, parent, key) {
  for (const member of members(text, parent)) {
    if (member.key === key) return member;
  }
  return undefined;
}

/** The members of the object, or the items of the array, at this offset. @param {string} text @param {number} parent */
export function* members(text, parent) {
  if (text[parent] !== "{" && text[parent] !== "[") return;
  let start = skip(/\s*/y, text, parent + 1);
  for (let index = 0; start < text.length && !"]}".includes(text[start]); index++) {
    /** @type {Member} */
    const member = text[parent] === "[" ? { key: String(index), start, value: start } : named(text, start);
    yield member;
    start = skip(/[\s,]*/y, text, Math.max(start + 1, valueEnd(text, member.value)));
  }
}

/** @param {string} text @param {number} start */
function named(text, start) {
  const end = valueEnd(text, start);
  return { key: stringAt(text, start), start, value: skip(/[\s:]*/y, text, end) };
}

/** The string that starts here, or an empty one if there is none. @param {string} text @param {number} start */
export function stringAt(text, start) {
  try {
    return text[start] === '"' ? String(JSON.parse(text.slice(start, stringEnd(text, start)))) : "";
  } catch {
    return "";
  }
}

/**
 * Where a character of a string's value stands in the string as it is written, with escapes.
 * @param {string} text
 * @param {number} start
 * @param {number} index
 */
export function offsetInString(text, start, index) {
  let offset = start + 1;
  for (let passed = 0; passed < index; passed++) {
    if (text[offset] !== "\\") offset += 1;
    else offset += text[offset + 1] === "u" ? 6 : 2;
  }
  return offset;
}

/** @param {string} text @param {number} start */
export function valueEnd(text, start) {
  if (text[start] === '"') return stringEnd(text, start);
  if (text[start] !== "{" && text[start] !== "[") return skip(/[^\s,\]}]*/y, text, start);
  let depth = 0;
  let offset = start;
  do {
    const character = text[offset];
    if (character !== '"') depth += character === "{" || character === "[" ? 1 : -1;
    offset = character === '"' ? stringEnd(text, offset) : offset + 1;
    if (depth > 0) offset = skip(/[^"[\]{}]*/y, text, offset);
  } while (depth > 0 && offset < text.length);
  return offset;
}

/** @param {string} text @param {number} start */
function stringEnd(text, start) {
  let offset = skip(/[^"\\]*/y, text, start + 1);
  while (text[offset] === "\\") offset = skip(/[^"\\]*/y, text, offset + 2);
  return Math.min(text.length, offset + 1);
}

/** @param {RegExp} sticky @param {string} text @param {number} offset */
function skip(sticky, text, offset) {
  sticky.lastIndex = offset;
  return sticky.test(text) ? sticky.lastIndex : text.length;
}
