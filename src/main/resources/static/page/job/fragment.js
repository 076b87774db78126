// A job's address on the page.

/** @param {string} id */
export function jobFragment(id) {
  return `#job=${id}`;
}

export function openJobId() {
  return /^#job=([\w-]+)$/.exec(location.hash)?.[1].toLowerCase();
}
