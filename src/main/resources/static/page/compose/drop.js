// Takes a file from the picker, or dropped anywhere on the page.

import { byId } from "../dom.js";

/** @param {(files: File[]) => void} open */
export function onFiles(open) {
  const picker = byId("file", HTMLInputElement);
  byId("file-open", HTMLButtonElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) open([...picker.files]);
    // Or picking the same file again, after it has changed on disk, would do nothing.
    picker.value = "";
  });

  const { classList } = byId("editor", HTMLElement);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("receiving");
  });
  document.addEventListener("dragleave", () => classList.remove("receiving"));
  document.addEventListener("drop", (event) => {
    classList.remove("receiving");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
}
