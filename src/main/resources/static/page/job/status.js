// A job's state and progress.

/** @import { Job, JobSummary } from "../types.js" */
import { el, say, setText } from "../dom.js";
import { duration } from "../format.js";
import { hasEnded } from "../service/jobs.js";

/** @param {JobSummary} job */
export function statusText({ status, progress }) {
  const name = status[0] + status.slice(1).toLowerCase();
  return status === "CONTRACTING" ? `${name} ${Math.floor(100 * progress.fraction)}%` : name;
}

/** @param {HTMLElement} badge @param {JobSummary} job */
export function showBadge(badge, job) {
  badge.dataset.status = job.status;
  setText(badge, statusText(job));
}

export class Progress {
  #bar = el("progress", { max: 1, "aria-label": "Progress" });
  #remaining = el("p", { id: "remaining", hidden: true });
  #timings = el("p", { class: "hint" });
  element = el("div", { class: "progress" }, this.#bar, this.#remaining, this.#timings);

  /** @param {Job} job */
  update(job) {
    const { status, progress, timings } = job;
    this.#bar.hidden = hasEnded(job);
    if (status === "CONTRACTING") this.#bar.value = progress.fraction;
    else this.#bar.removeAttribute("value");
    say(this.#remaining, outlook(job));
    const spent = [
      `Queued ${duration(timings.queuedSeconds)}`,
      timings.planningSeconds > 0 && `planning ${duration(timings.planningSeconds)}`,
      timings.contractionSeconds > 0 && `contraction ${duration(timings.contractionSeconds)}`,
    ];
    setText(this.#timings, spent.filter(Boolean).join(" · "));
  }

  stop() {
    this.#bar.hidden = true;
    say(this.#remaining, "");
  }
}

/** @param {Job} job */
function outlook({ status, progress, plan, result }) {
  switch (status) {
    case "QUEUED":
      return "Waiting for its turn.";
    case "PLANNING":
      return plan ? "Planned; waiting for memory that other jobs hold." : "Searching for an order of contraction.";
    case "CONTRACTING":
      return progress.remainingSeconds === undefined ? "" : `About ${duration(progress.remainingSeconds)} left.`;
    case "SUCCEEDED":
      return result ? "" : "Planned only: nothing was contracted.";
    default:
      return "";
  }
}
