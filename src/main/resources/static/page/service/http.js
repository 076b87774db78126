// One call to the service: adds the key, and tries again while the service is away or busy.

/** @import { Problem } from "../types.js" */
import { byId, say } from "../dom.js";
import { duration } from "../format.js";
import { askForKey, currentKey } from "./key.js";

/** The service's root, wherever a context path or a proxy has put it. */
export const ROOT = new URL("../../", import.meta.url);

const LONGEST_BACKOFF_SECONDS = 8;
const SILENCE_SECONDS = 60;

/**
 * @typedef {object} Call
 * @property {string} [method]
 * @property {BodyInit} [body]
 * @property {Record<string, string>} [headers]
 * @property {AbortSignal} [signal]
 * @property {number} [attempts] Every call that the page makes is safe to repeat.
 */

export class ServiceError extends Error {
  /** @param {Problem} problem @param {number} [retryAfterSeconds] */
  constructor(problem, retryAfterSeconds) {
    super(problem.detail);
    this.problem = problem;
    this.retryAfterSeconds = retryAfterSeconds;
  }

  get passing() {
    const { status } = this.problem;
    return status === undefined || status === 429 || status >= 500;
  }
}

/** What is wrong now, for each call that waits to try again. @type {Map<Call, string>} */
const outages = new Map();

/**
 * @template Answer
 * @param {string} route
 * @param {(response: Response) => Promise<Answer>} read
 * @param {Call} request
 */
export async function call(route, read, request) {
  try {
    for (let failures = 0; ; ) {
      const key = currentKey();
      try {
        return await attempt(route, read, request, key);
      } catch (fault) {
        request.signal?.throwIfAborted();
        if (!(fault instanceof ServiceError)) throw fault;
        if (fault.problem.status === 401 && (await replaced(key))) continue;
        if (!fault.passing || ++failures >= (request.attempts ?? 3)) throw fault;
        const seconds = fault.retryAfterSeconds ?? Math.min(LONGEST_BACKOFF_SECONDS, 2 ** (failures - 1));
        outages.set(request, `${fault.message} Trying again in ${duration(seconds)}.`);
        showOutage();
        await pause(seconds, request.signal);
      }
    }
  } finally {
    outages.delete(request);
    showOutage();
  }
}

function showOutage() {
  say(byId("outage", HTMLElement), [...outages.values()].at(-1) ?? "");
}

/** @param {string} refusedKey */
async function replaced(refusedKey) {
  if (currentKey() === refusedKey) {
    await askForKey(refusedKey ? "The service did not accept that key." : "This service needs an API key.");
  }
  return currentKey() !== refusedKey;
}

/**
 * @template Answer
 * @param {string} route
 * @param {(response: Response) => Promise<Answer>} read
 * @param {Call} request
 * @param {string} key
 */
async function attempt(route, read, { method = "GET", body, headers, signal }, key) {
  // A connection that has died silently would otherwise stop the polling for good. An upload may take its time.
  const silence = new AbortController();
  const timer = body === undefined ? setTimeout(() => silence.abort(), SILENCE_SECONDS * 1000) : undefined;
  try {
    const response = await fetch(new URL(route, ROOT), {
      method,
      body,
      headers: key ? { ...headers, Authorization: `Bearer ${key}` } : headers,
      cache: "no-store",
      signal: AbortSignal.any(signal ? [signal, silence.signal] : [silence.signal]),
    }).finally(() => clearTimeout(timer));
    if (!response.ok) throw new ServiceError(await problemIn(response), retryAfter(response));
    const answer = await read(response);
    signal?.throwIfAborted();
    return answer;
  } catch (fault) {
    if (fault instanceof ServiceError) throw fault;
    throw new ServiceError({ code: "unreachable", detail: "The service does not answer." });
  }
}

/** A proxy's refusal is no problem document. @param {Response} response @returns {Promise<Problem>} */
async function problemIn(response) {
  const { status } = response;
  const sent = await response.json().catch(() => undefined);
  return typeof sent?.detail === "string"
    ? { code: `http_${status}`, ...sent, status }
    : { code: `http_${status}`, detail: `The service answered with status ${status}.`, status };
}

/** @param {Response} response */
function retryAfter(response) {
  const header = response.headers.get("Retry-After") ?? "";
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.min(3600, Math.max(1, seconds));
}

/** @param {number} seconds @param {AbortSignal} [signal] @returns {Promise<void>} */
export async function pause(seconds, signal) {
  signal?.throwIfAborted();
  await new Promise((resolve) => {
    const timer = setTimeout(end, seconds * 1000);
    signal?.addEventListener("abort", end);
    function end() {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resolve(undefined);
    }
  });
  signal?.throwIfAborted();
}

/**
 * Runs an action and hands on the service's refusal, unless nobody waits for the action any more.
 * @param {() => Promise<unknown>} action
 * @param {(problem: Problem) => void} report
 * @param {AbortSignal} [signal]
 */
export async function reporting(action, report, signal) {
  try {
    await action();
  } catch (fault) {
    if (signal?.aborted) return;
    if (!(fault instanceof ServiceError)) throw fault;
    report(fault.problem);
  }
}
