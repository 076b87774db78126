// The text area, with line numbers and a mark on the line at fault.

/** @import { Source } from "./files.js" */
/** @import { Span } from "./json.js" */
import { byId } from "../dom.js";
import { bytes } from "../format.js";
import { sourceOf } from "./files.js";

/** A text area lays out all of its text at once, and stalls the page on much more than this. */
const MOST_EDITABLE = 200_000;
const EXCERPT = 10_000;

export class Editor {
  #area = byId("source", HTMLTextAreaElement);
  #numbers = byId("line-numbers", HTMLElement);
  #band = byId("fault-line", HTMLElement);
  /** @type {Source} */
  #source = { text: "" };
  /** The number of the text area's first line, which is 1 unless it holds an excerpt. */
  #firstLine = 1;
  #lines = 1;
  #faultyLine = 0;

  /** @param {() => void} onEdit */
  constructor(onEdit) {
    this.#area.addEventListener("input", () => {
      this.#source = { text: this.#area.value };
      this.#refresh();
      onEdit();
    });
    this.#area.addEventListener("paste", (event) => {
      if (this.#pasteLarge(event)) onEdit();
    });
    this.#area.addEventListener("scroll", () => this.#follow());
    new ResizeObserver(() => this.#follow()).observe(this.#area);
  }

  get source() {
    return this.#source;
  }

  set source(source) {
    this.#source = source;
    this.#area.readOnly = source.text.length > MOST_EDITABLE;
    this.#showFrom(0);
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
  }

  focus() {
    this.#area.focus();
  }

  /** @param {Span} span */
  mark({ start, end }) {
    const { text } = this.#source;
    const offset = this.#area.readOnly ? excerptStart(text, start) : 0;
    if (this.#area.readOnly) this.#showFrom(offset);
    this.#faultyLine = lineAt(text, start);
    this.#band.dataset.line = String(this.#faultyLine);
    this.#band.hidden = false;
    this.#area.setAttribute("aria-invalid", "true");
    this.#area.focus();
    this.#area.setSelectionRange(start - offset, end - offset);
    this.#reveal(start - offset);
  }

  unmark() {
    this.#band.hidden = true;
    this.#area.removeAttribute("aria-invalid");
  }

  /** @param {ClipboardEvent} event */
  #pasteLarge(event) {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    const { value, selectionStart, selectionEnd, readOnly } = this.#area;
    if (readOnly || pasted.length <= MOST_EDITABLE) return false;
    event.preventDefault();
    this.source = sourceOf(value.slice(0, selectionStart) + pasted + value.slice(selectionEnd));
    return true;
  }

  /** @param {number} offset */
  #showFrom(offset) {
    const { text } = this.#source;
    this.#area.value = this.#area.readOnly ? text.slice(offset, offset + EXCERPT) : text;
    this.#firstLine = lineAt(text, offset);
    this.#refresh();
  }

  #refresh() {
    const { text, file } = this.#source;
    const notes = [
      file && `${file.name} (${bytes(file.bytes.size)}) is sent as it is.`,
      this.#area.readOnly && "The text is too long to edit here: a part is shown, and all of it is sent.",
    ].filter(Boolean);
    byId("source-note", HTMLElement).textContent =
      notes.join(" ") || "OpenQASM 2 or 3, qsim or JSON. Drop a file anywhere.";
    byId("source-clear", HTMLElement).hidden = text === "" && !file;
    this.#lines = lineAt(this.#area.value, Infinity);
    this.unmark();
    this.#follow();
  }

  /** @param {number} position */
  #reveal(position) {
    const { value, clientHeight, clientWidth } = this.#area;
    const column = position - (value.slice(0, position).lastIndexOf("\n") + 1);
    const characterWidth = 0.6 * Number.parseFloat(getComputedStyle(this.#area).fontSize);
    const left = column * characterWidth;
    const top = (this.#faultyLine - this.#firstLine) * this.#lineHeight();
    this.#area.scrollTo(left < 0.8 * clientWidth ? 0 : left - clientWidth / 2, top - clientHeight / 2);
    this.#follow();
  }

  /** Only the numbers in view exist. */
  #follow() {
    const { scrollTop, clientHeight } = this.#area;
    const height = this.#lineHeight();
    const above = Math.max(0, Math.floor(scrollTop / height) - 1);
    const length = Math.min(this.#lines - above, Math.ceil(clientHeight / height) + 2);
    this.#numbers.textContent = Array.from({ length }, (_, row) => this.#firstLine + above + row).join("\n");
    this.#numbers.style.translate = `0 ${above * height - scrollTop}px`;
    this.#numbers.style.setProperty("--digits", String(String(this.#firstLine + this.#lines).length));
    this.#band.style.translate = `0 ${(this.#faultyLine - this.#firstLine) * height - scrollTop}px`;
  }

  #lineHeight() {
    return Number.parseFloat(getComputedStyle(this.#area).lineHeight);
  }
}

/** @param {string} text @param {number} offset */
function lineAt(text, offset) {
  let line = 1;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", end + 1)) line++;
  return line;
}

/** Some way before the offset, and at the start of a line if there is one. @param {string} text @param {number} offset */
function excerptStart(text, offset) {
  const earliest = offset - EXCERPT / 2;
  return earliest <= 0 ? 0 : earliest + text.slice(earliest, offset).indexOf("\n") + 1;
}
