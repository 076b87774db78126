// The list of jobs, a page at a time.

/** @import { JobPage, JobSummary } from "../types.js" */
/** @import { JobActions } from "./view.js" */
import { button, byId, el, say } from "../dom.js";
import { moment } from "../format.js";
import { pause, reporting } from "../service/http.js";
import { hasEnded, listJobs } from "../service/jobs.js";
import { jobFragment, openJobId } from "./fragment.js";
import { showBadge } from "./status.js";

const PAGE_SIZE = 8;
const REFRESH_SECONDS = 3;

export class JobList {
  #actions;
  #list = byId("jobs-rows", HTMLElement);
  #filter = byId("jobs-filter", HTMLSelectElement);
  #newer = byId("jobs-newer", HTMLButtonElement);
  #older = byId("jobs-older", HTMLButtonElement);
  #note = byId("jobs-note", HTMLElement);
  #fault = byId("jobs-fault", HTMLElement);
  /** Rows last from one refresh to the next, and so keep the focus. @type {Map<string, Row>} */
  #rows = new Map();
  /** The cursors that led to this page. @type {string[]} */
  #trail = [];
  /** @type {string | undefined} */
  #next;
  #polling = new AbortController();

  /** @param {JobActions} actions */
  constructor(actions) {
    this.#actions = actions;
    this.#filter.addEventListener("change", () => this.rewind());
    this.#newer.addEventListener("click", () => this.#turnTo(this.#trail.slice(0, -1)));
    this.#older.addEventListener("click", () => this.#next && this.#turnTo([...this.#trail, this.#next]));
  }

  rewind() {
    this.#turnTo([]);
  }

  /** Drops what another key was shown. */
  reset() {
    this.#show({ jobs: [] });
    this.rewind();
  }

  /** Fetches the page now, and again every few seconds while the tab is in view. */
  refresh() {
    this.#polling.abort();
    this.#polling = new AbortController();
    const { signal } = this.#polling;
    const cursor = this.#trail.at(-1);
    const status = this.#filter.value;
    const parameters = { limit: String(PAGE_SIZE), ...(cursor && { cursor }), ...(status && { status }) };
    const poll = async () => {
      for (;;) {
        this.#show(await listJobs(parameters, signal));
        do await pause(REFRESH_SECONDS, signal);
        while (document.hidden);
      }
    };
    reporting(poll, ({ detail }) => say(this.#note, detail), signal);
  }

  markOpenJob() {
    for (const [id, { element }] of this.#rows) element.setAttribute("aria-current", String(id === openJobId()));
  }

  /** @param {string[]} trail */
  #turnTo(trail) {
    this.#trail = trail;
    this.#next = undefined;
    say(this.#fault, "");
    this.refresh();
  }

  /** @param {JobPage} page */
  #show({ jobs, nextCursor }) {
    const hadFocus = this.#list.contains(document.activeElement);
    for (const [id, { element }] of this.#rows) {
      if (jobs.some((job) => job.id === id)) continue;
      element.remove();
      this.#rows.delete(id);
    }
    jobs.forEach((job, index) => {
      const row = this.#rows.get(job.id) ?? new Row(job, this.#actions, this.#fault);
      this.#rows.set(job.id, row);
      row.update(job);
      const present = this.#list.children.item(index);
      if (present !== row.element) this.#list.insertBefore(row.element, present);
    });
    if (hadFocus && !this.#list.contains(document.activeElement)) byId("jobs", HTMLElement).focus();
    this.#next = nextCursor;
    this.#newer.disabled = this.#trail.length === 0;
    this.#older.disabled = nextCursor === undefined;
    byId("jobs-pages", HTMLElement).hidden = this.#newer.disabled && this.#older.disabled;
    say(this.#note, jobs.length ? "" : "No jobs here.");
    this.markOpenJob();
  }
}

class Row {
  #badge = el("span", { class: "badge" });
  #cancel;
  #remove;

  /** @param {JobSummary} job @param {JobActions} actions @param {HTMLElement} fault */
  constructor({ id, createdAt }, actions, fault) {
    const name = id.slice(0, 8);
    /** @param {string} label @param {(id: string) => Promise<void>} action */
    const offer = (label, action) => {
      const act = () => {
        say(fault, "");
        reporting(
          () => action(id),
          ({ detail }) => say(fault, detail),
        );
      };
      const element = button(label, act, "link");
      element.setAttribute("aria-label", `${label} job ${name}`);
      return element;
    };
    this.#cancel = offer("Cancel", actions.cancel);
    this.#remove = offer("Delete", actions.remove);
    this.element = el(
      "li",
      {},
      el("a", { href: jobFragment(id), class: "code" }, name),
      el("time", { datetime: createdAt, class: "hint" }, moment(createdAt)),
      this.#badge,
      this.#cancel,
      this.#remove,
    );
  }

  /** @param {JobSummary} job */
  update(job) {
    showBadge(this.#badge, job);
    this.#cancel.hidden = hasEnded(job);
    this.#remove.hidden = !hasEnded(job);
  }
}
