// The request as a command for a POSIX shell.

/** @import { UrlParameters } from "../types.js" */
/** @import { Source } from "./files.js" */
import { byId } from "../dom.js";
import { ROOT } from "../service/http.js";
import { jobsRoute } from "../service/jobs.js";
import { currentKey } from "../service/key.js";

const KEY_VARIABLE = "SEPARATRIX_API_KEY";
const MOST_SHOWN = 5000;

const listing = byId("curl", HTMLTextAreaElement);
const copied = byId("curl-copied", HTMLElement);

let command = "";

/** @param {Source} source @param {UrlParameters} parameters */
export function showCurl(source, parameters) {
  command = curlCommand(source, parameters);
  const cut = command.length > MOST_SHOWN;
  listing.value = cut ? `${command.slice(0, MOST_SHOWN)}…` : command;
  const notes = [
    source.file && "Run it in the file's folder.",
    currentKey() && `Set ${KEY_VARIABLE} to your key first.`,
    cut && "Only its start is shown; Copy takes all of it.",
  ];
  byId("curl-note", HTMLElement).textContent = notes.filter(Boolean).join(" ");
  copied.textContent = "";
}

export function startCurl() {
  byId("curl-copy", HTMLButtonElement).addEventListener("click", async () => {
    copied.textContent = (await copy(command)) ? "Copied." : "The browser refused to copy; select the text instead.";
  });
}

/** @param {Source} source @param {UrlParameters} parameters */
function curlCommand({ text, file }, parameters) {
  const url = new URL(jobsRoute({ ...parameters, wait: "600" }), ROOT).href;
  const key = currentKey() ? ` -H "Authorization: Bearer $${KEY_VARIABLE}"` : "";
  const start = `curl ${quoted(url)}${key} --data-binary`;
  if (file) return `${start} ${quoted(`@./${file.name}`)}`;
  // A here-document has no limit on its length, and with its delimiter quoted the shell expands nothing in it.
  let delimiter = "EOF";
  while (text.includes(delimiter)) delimiter += "_";
  return `${start} @- <<'${delimiter}'\n${text}${text.endsWith("\n") ? "" : "\n"}${delimiter}\n`;
}

/** @param {string} word */
function quoted(word) {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** @param {string} text */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Served over plain HTTP from another machine, a page has no navigator.clipboard.
    /** @param {ClipboardEvent} event */
    const supply = (event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    listing.select();
    document.addEventListener("copy", supply);
    const done = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return done;
  }
}
