/**
 * The dialogs that publish and unpublish. Nothing else on the page changes the server's catalog. Only the user can open
 * them, so a link to the page can never publish or remove anything.
 */
import { dialog, input, messageOf, offer, part, select } from "./dom.js";
import { testOf } from "./format.js";
import { OwsError } from "./ows.js";
import { execute, runJob } from "./wps.js";

/** @param {View} view @param {Catalog} catalog @param {string} area the part of the layer that is in view @returns {Inputs} */
function order({ layer, inputs }, { tests }, area) {
  const fdr = input("fdr").checked;
  const { line } = testOf(tests, inputs.test);
  const bands = [line.slope, line.score, fdr ? "p,p_fdr" : "p", "significant,class,n"];
  return {
    layer,
    ...inputs,
    ...(input("in-view").checked && { area }),
    name: `${select("workspace").value}:${input("name").value}`,
    title: input("title").value,
    fdr: String(fdr),
    bands: input("all-bands").checked ? "all" : bands.join(),
    readers: input("readers").checked ? "workspace" : "source",
    overwrite: String(input("overwrite").checked),
  };
}

/** @param {View} view @param {Catalog} catalog */
function prepare({ layer, inputs }, { workspaces, layers }) {
  const [workspace, local = workspace] = layer.split(":");
  offer(select("workspace"), workspaces.map((name) => [name, name]), workspaces.includes(workspace) ? workspace : workspaces[0]);
  const years = /^(\d{4})\/(\d{4})$/.exec(inputs.time ?? "")?.slice(1).join("-");
  input("name").value = `${local.replace(/[^\w-]+|^-/g, "_").slice(0, 80)}_trend${years ? `_${years}` : ""}`;
  const title = layers.find(({ name }) => name === layer)?.title ?? local;
  input("title").value = `Trend of ${title.slice(0, 170)}${years ? `, ${years}` : ""}`;
  for (const id of ["in-view", "readers", "overwrite"]) input(id).checked = false;
  input("in-view").disabled = "area" in inputs;
  part("task").textContent = part("publish-problem").textContent = "";
}

/** @param {boolean} running */
function setRunning(running) {
  part("publish-fields").toggleAttribute("disabled", running);
  part("publish-send").toggleAttribute("disabled", running);
  part("progress").hidden = !running;
  part("progress").removeAttribute("value");
  part("publish-cancel").textContent = running ? "Cancel the job" : "Close";
  if (running) part("publish-cancel").focus();
}

/** @param {number} percent @param {string} task */
function report(percent, task) {
  part("progress").setAttribute("value", String(percent));
  if (part("task").textContent !== task) part("task").textContent = task;
}

/**
 * Asks for a name, and publishes the view's analysis.
 * @param {View} view
 * @param {Catalog} catalog
 * @param {string} area
 * @param {(result: Published) => void} onPublished
 */
export function askToPublish(view, catalog, area, onPublished) {
  /** @type {AbortController | null} */
  let job = null;
  prepare(view, catalog);
  part("publish-cancel").onclick = () => (job ? job.abort() : dialog("publishing").close());
  dialog("publishing").onclose = () => job?.abort();
  part("publish-form").onsubmit = async (event) => {
    event.preventDefault();
    const inputs = order(view, catalog, area);
    job = new AbortController();
    part("publish-problem").textContent = "";
    setRunning(true);
    try {
      /** @type {Published | null} */
      const result = await runJob("Publish", inputs, report, job.signal);
      part("task").textContent = result ? "" : "The job was cancelled.";
      if (result) {
        dialog("publishing").close();
        onPublished(result);
      }
    } catch (error) {
      part("task").textContent = "";
      const taken = error instanceof OwsError && error.locator === "name";
      part("publish-problem").textContent = taken
        ? error.message.replace("send overwrite=true", "tick “Replace”")
        : messageOf(error);
    }
    job = null;
    setRunning(false);
  };
  dialog("publishing").showModal();
}

/** @param {string} name @returns {Promise<boolean>} whether the result was removed */
export async function askToUnpublish(name) {
  const question = dialog("removing");
  part("removing-name").textContent = name;
  question.returnValue = "";
  question.showModal();
  await new Promise((resume) => (question.onclose = resume));
  if (question.returnValue !== "yes") return false;
  await execute("Unpublish", { name });
  return true;
}
