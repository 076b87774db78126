// What a job was asked. A body can be large, so it is fetched only when the fold is opened.

/** @import { Submission } from "../types.js" */
import { el, hint } from "../dom.js";
import { grouped } from "../format.js";

const MOST_SHOWN = 5000;

/**
 * @param {() => Promise<Submission>} fetchSubmission
 * @param {(load: () => Promise<void>) => void} attempt Runs a step, and reports a refusal.
 */
export function requestView(fetchSubmission, attempt) {
  const content = el("div", { class: "stack" });
  const fold = el("details", { id: "request", hidden: true }, el("summary", {}, "Request"), content);
  fold.addEventListener("toggle", () => {
    if (!fold.open || content.hasChildNodes()) return;
    attempt(async () => content.replaceChildren(...describe(await fetchSubmission())));
  });
  return fold;
}

/** @param {Submission} submission */
function describe({ body, parameters }) {
  const settings = Object.entries(parameters).map(([name, values]) => `${name}=${values.join(",")}`);
  const listing = { class: "listing code", readonly: true, rows: 6, "aria-label": "The request's body" };
  return [
    ...(settings.length > 0 ? [el("p", { class: "code hint" }, settings.join(" & "))] : []),
    el("textarea", listing, body.slice(0, MOST_SHOWN)),
    ...(body.length > MOST_SHOWN
      ? [hint(`The first ${grouped(MOST_SHOWN)} of ${grouped(body.length)} characters.`)]
      : []),
  ];
}
