// Submits jobs, so that no retry and no second press of a button runs one twice.

/** @import { UrlParameters } from "../types.js" */
/** @import { Source } from "./files.js" */
import { jobsRoute, submitJob } from "../service/jobs.js";

/**
 * The last request, for as long as it is unknown whether the service has it.
 * @type {{ source: Source, route: string, key: string } | undefined}
 */
let unanswered;

/** @param {Source} source @param {UrlParameters} parameters @param {AbortSignal} signal */
export async function send(source, parameters, signal) {
  const route = jobsRoute(parameters);
  if (unanswered?.source !== source || unanswered.route !== route) unanswered = { source, route, key: randomKey() };
  const job = await submitJob(source.file?.bytes ?? source.text, parameters, unanswered.key, signal);
  unanswered = undefined;
  return job;
}

/** crypto.randomUUID is missing from a page that is served over plain HTTP. */
function randomKey() {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
