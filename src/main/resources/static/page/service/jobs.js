// The routes that the page uses.

/** @import { Job, JobPage, JobSummary, UrlParameters } from "../types.js" */
import { call, pause, ServiceError } from "./http.js";

/** @param {Response} response */
const json = (response) => response.json();

/** @param {string} id */
const jobRoute = (id) => `v1/jobs/${encodeURIComponent(id)}`;

/** @param {JobSummary} job */
export function hasEnded({ status }) {
  return status === "SUCCEEDED" || status === "FAILED" || status === "CANCELLED";
}

/** Commas and colons stay readable; a + is escaped, or it would be read as a space. @param {UrlParameters} parameters */
export function jobsRoute(parameters) {
  const pairs = Object.entries(parameters).map(
    ([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%2C", ",").replaceAll("%3A", ":")}`,
  );
  return pairs.length ? `v1/jobs?${pairs.join("&")}` : "v1/jobs";
}

/**
 * @param {BodyInit} body
 * @param {UrlParameters} parameters
 * @param {string} idempotencyKey
 * @param {AbortSignal} signal
 * @returns {Promise<Job>}
 */
export function submitJob(body, parameters, idempotencyKey, signal) {
  const headers = { "Content-Type": "text/plain", "Idempotency-Key": idempotencyKey };
  return call(jobsRoute(parameters), json, { method: "POST", body, headers, signal });
}

/**
 * Yields the job about once a second, and at once when it ends.
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Job>}
 */
export async function* followJob(id, signal) {
  for (let wait = 0; ; wait = 1) {
    /** @type {Job} */
    const job = await call(`${jobRoute(id)}?wait=${wait}`, json, { signal, attempts: Infinity });
    signal.throwIfAborted();
    yield job;
    if (hasEnded(job)) return;
    await pause(0.1, signal);
  }
}

/** @param {UrlParameters} parameters @param {AbortSignal} signal @returns {Promise<JobPage>} */
export function listJobs(parameters, signal) {
  return call(jobsRoute(parameters), json, { signal, attempts: Infinity });
}

/** Waits for a part that is still to come. @param {string} id @param {string} part @param {AbortSignal} signal */
export async function fetchPart(id, part, signal) {
  for (;;) {
    try {
      return await call(`${jobRoute(id)}/${part}`, (response) => response.blob(), { signal });
    } catch (fault) {
      if (!refusedAs("not_ready", fault)) throw fault;
      await pause(1, signal);
    }
  }
}

/** @param {string} id */
export async function cancelJob(id) {
  await call(`${jobRoute(id)}/cancel`, (response) => response.blob(), { method: "POST" });
}

/** @param {string} id */
export async function deleteJob(id) {
  try {
    await call(jobRoute(id), (response) => response.blob(), { method: "DELETE" });
  } catch (fault) {
    if (!refusedAs("job_not_found", fault)) throw fault;
  }
}

/** @param {string} code @param {unknown} fault */
function refusedAs(code, fault) {
  return fault instanceof ServiceError && fault.problem.code === code;
}
