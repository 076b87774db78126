// Joins the form, the open job and the list. The URL's fragment says which job is open.

import { Composer } from "./compose/composer.js";
import { byId, fill } from "./dom.js";
import { jobFragment, openJobId } from "./job/fragment.js";
import { JobList } from "./job/list.js";
import { JobView } from "./job/view.js";
import { cancelJob, deleteJob } from "./service/jobs.js";
import { onKeyChange, startKeyDialog } from "./service/key.js";

const panel = byId("job", HTMLElement);
let showing = new AbortController();

/** @type {import("./job/view.js").JobActions} */
const actions = {
  async cancel(id) {
    await cancelJob(id).finally(() => list.refresh());
  },
  async remove(id) {
    if (!confirm(`Delete job ${id.slice(0, 8)} with its plan and result? This cannot be undone.`)) return;
    await deleteJob(id);
    if (openJobId() === id) location.replace("#");
    list.refresh();
  },
  edit: (submission) => composer.restore(submission),
  changed: () => list.refresh(),
};

/** Each job has its own elements and its own signal, so a late reply for another job has nowhere to land. */
function showOpenJob() {
  showing.abort();
  showing = new AbortController();
  document.title = "Separatrix";
  const id = openJobId();
  if (id) new JobView(panel, id, actions, showing.signal).follow();
  else fill(panel, byId("welcome", HTMLTemplateElement).content.cloneNode(true));
  list.markOpenJob();
}

startKeyDialog();
const list = new JobList(actions);
const composer = new Composer((id, fragmentAtSubmission) => {
  // The user may have opened another job while this one was on its way.
  if (location.hash === fragmentAtSubmission) location.hash = jobFragment(id);
  list.rewind();
});

window.addEventListener("hashchange", () => {
  showOpenJob();
  const { top } = panel.getBoundingClientRect();
  if (!openJobId() || (top >= 0 && top < innerHeight / 2)) return;
  panel.scrollIntoView();
  panel.focus({ preventScroll: true });
});
onKeyChange(() => {
  list.reset();
  showOpenJob();
});
showOpenJob();
list.refresh();
