/** The page's entry point. Every control changes the view (see view.js), and `refresh` then makes the page show it. */
import { fillList, input, messageOf, offer, part, select } from "./dom.js";
import { firstInputs, LiveForm } from "./form.js";
import { layerChoices } from "./format.js";
import { showLegend } from "./legend.js";
import { liveScene } from "./live.js";
import { TrendMap } from "./map.js";
import { OwsError, WORKSPACE } from "./ows.js";
import { showPixel } from "./pixel.js";
import { askToPublish, askToUnpublish } from "./publish.js";
import { resultScene, showResult } from "./result.js";
import { Session } from "./session.js";
import { numbers, readView, writeView } from "./view.js";
import { declarations, execute } from "./wps.js";

/** Inputs that the live form leaves out. They are chosen in the dialog that publishes. */
const NOT_LIVE = ["bands", "fdr"];

let view = readView([]);
/** @type {Declaration[]} */
let declared = [];
/** @type {LiveForm} */
let form;
/** @type {Scene | null} */
let scene = null;
/** @type {Result | null} */
let result = null;
/** The description of the chosen layer, before any period or season is applied. @type {{key: string, series: Series} | null} */
let opened = null;
/** The name of the layer or result that the map was last fitted to. */
let framed = "";
let showsPublished = false;
/** Whether the user has just picked the layer, so that its inputs are yet to be chosen. */
let fresh = false;
/** The warnings of the last trend:Publish. Some, such as who may read the result, are not stored with it. */
let justPublished = { name: "", warnings: [""] };
let pending = new AbortController();

const session = new Session(() => refresh());
const map = new TrendMap(pick, (at) => {
  if (!framed) return;
  view.at = at;
  writeView(view);
});

/** @param {unknown} error */
function complain(error) {
  part("problem").textContent = messageOf(error);
}

/** @param {Partial<View>} changes @param {boolean} newPage */
function change(changes, newPage = false) {
  view = { ...view, ...changes };
  writeView(view, newPage);
  refresh();
}

/** @param {number[] | null} pixel */
function pick(pixel) {
  view.pixel = pixel;
  writeView(view);
  map.mark(pixel);
  showPixel(scene, pixel);
}

/** @param {Listed} layer */
function frame({ name, title, bbox }) {
  document.title = `${title} · GeoTrend`;
  if (framed === name) return;
  framed = name;
  map.frame(bbox, view.at);
}

/** @param {AbortSignal} signal */
async function loadLive(signal) {
  const { layers, user } = session.catalog;
  if (!view.layer && layers.length) [view.layer, fresh] = [layers[0].name, true];
  const whole = { layer: view.layer, times: view.inputs.times ?? "" };
  const key = JSON.stringify(whole);
  if (opened?.key !== key) {
    form.show(view, layers, null);
    if (!view.layer) {
      throw new Error("There is no time series layer that you may read. "
        + (user ? "Add a raster layer to GeoServer, and enable its time dimension." : "Signing in may show some."));
    }
    opened = { key, series: await execute("Describe", whole, signal) };
  }
  if (fresh) view.inputs = { ...firstInputs(opened.series), ...view.inputs };
  fresh = false;
  writeView(view);
  form.show(view, layers, opened.series);
  frame(opened.series);
  /** @type {Series} */
  const plan = await execute("Describe", { layer: view.layer, ...view.inputs }, signal);
  form.advise(plan);
  if (plan.refusal) throw new OwsError(plan.refusal.message, plan.refusal.input);
  part("publish").toggleAttribute("disabled", false);
  return liveScene(view, signal);
}

/** @param {AbortSignal} signal */
async function loadPublished(signal) {
  const { results, user } = session.catalog;
  offer(select("result"), layerChoices(results), view.result);
  if (result?.name !== view.result) showResult((result = null), session.catalog);
  if (!view.result) throw new Error("Nothing has been published that you may read. Choose a live trend, and publish it.");
  /** @type {Result} */
  const found = await execute("Describe", { layer: view.result }, signal).catch((/** @type {unknown} */ error) => {
    if (!(error instanceof OwsError) || error.locator !== "layer") throw error;
    showResult((result = null), session.catalog);
    throw new Error(`There is no result ${view.result} that you may read.${user ? "" : " Signing in may show it."}`);
  });
  if (!found.layers?.length) throw new Error(`${view.result} is not the name of a published trend.`);
  result = justPublished.name === found.name ? { ...found, warnings: justPublished.warnings } : found;
  showResult(result, session.catalog);
  frame(result);
  return resultScene(result, view.show);
}

async function refresh() {
  pending.abort();
  const { signal } = (pending = new AbortController());
  part("live").hidden = showsPublished;
  part("published").hidden = !showsPublished;
  part("to-live").ariaPressed = String(!showsPublished);
  part("to-published").ariaPressed = String(showsPublished);
  part("publish").toggleAttribute("disabled", true);
  part("problem").textContent = "";
  fillList("live-warnings", []);
  const { overlays } = session.catalog;
  part("overlay-field").hidden = !overlays.length;
  offer(select("overlay"), [["", "None"], ...layerChoices(overlays)], view.overlay);
  map.draw(null);
  map.busy(true);
  try {
    scene = await (showsPublished ? loadPublished(signal) : loadLive(signal));
    if (!scene.choices.some(([band]) => band === view.show)) view.show = "";
    writeView(view);
  } catch (error) {
    if (signal.aborted) return;
    scene = null;
    complain(error);
    if (error instanceof OwsError) form.reveal(error.locator);
  }
  map.draw(scene?.wms ?? null);
  map.outline(view.overlay);
  map.mark(scene && view.pixel);
  showLegend(scene, view.show);
  showPixel(scene, view.pixel);
}

/** @param {string} name @param {Partial<View>} changes */
function openResult(name, changes = { at: null, pixel: null }) {
  showsPublished = true;
  change({ result: name, show: "", ...changes }, true);
}

/** @param {Partial<View>} changes */
function openLive(changes) {
  showsPublished = false;
  change({ result: "", show: "", ...changes }, true);
}

async function publish() {
  await session.load();
  if (!session.catalog.user && !(await session.signIn())) return;
  const { user, workspaces } = session.catalog;
  if (!workspaces.length) throw new Error(`Only an administrator of a workspace may publish, and ${user} is none.`);
  askToPublish(view, session.catalog, map.area(), async ({ name, warnings, map: address }) => {
    // An isolated workspace is shown by its own services alone.
    const { search, hash } = new URL(address);
    if (search && !WORKSPACE) return location.assign(search + hash);
    justPublished = { name, warnings };
    await session.load().catch(complain);
    openResult(name, {});
    select("result").focus();
  });
}

async function unpublish() {
  if (!(await askToUnpublish(view.result))) return;
  await session.load();
  openResult(session.catalog.results[0]?.name ?? "");
}

/** Opens the source of the published result as a live trend, with the same inputs. */
function explore() {
  if (!result) return;
  const { parameters, source } = result;
  const given = declared.filter(({ key, preset }) => parameters[key] && parameters[key] !== preset);
  openLive({ layer: source, inputs: Object.fromEntries(given.map(({ key }) => [key, parameters[key]])) });
}

function followAddress() {
  view = readView(declared.map(({ key }) => key));
  showsPublished = Boolean(view.result);
  framed = "";
  refresh();
}

function listen() {
  addEventListener("hashchange", followAddress);
  part("to-live").onclick = () => showsPublished && openLive(view.layer && view.layer === result?.source ? {} : { at: null, pixel: null });
  part("to-published").onclick = () => showsPublished || openResult((result ?? session.catalog.results[0])?.name ?? "");
  select("layer").onchange = () => {
    fresh = true;
    openLive({ layer: select("layer").value, inputs: {}, at: null, pixel: null });
  };
  select("result").onchange = () => openResult(select("result").value);
  select("show").onchange = () => change({ show: select("show").value });
  select("overlay").onchange = () => {
    view.overlay = select("overlay").value;
    writeView(view);
    map.outline(view.overlay);
  };
  part("publish").onclick = () => publish().catch(complain);
  part("unpublish").onclick = () => unpublish().catch(complain);
  part("explore").onclick = explore;
  part("pixel-close").onclick = () => {
    pick(null);
    part("map").focus();
  };
  input("position").oninput = () => input("position").setCustomValidity(
    numbers(input("position").value, 2) ? "" : "Write two numbers in degrees, such as 36.8, -3.2.");
  part("position-form").onsubmit = (event) => {
    event.preventDefault();
    pick(numbers(input("position").value, 2));
    if (view.pixel) map.reveal(view.pixel);
  };
}

/** With GeoServer's global services off, the page needs a workspace. The layer in the address may name one. */
function turnToWorkspace() {
  const [workspace, local] = (view.result || view.layer).split(":");
  if (local) return location.replace(`?${new URLSearchParams({ workspace })}${location.hash}`);
  complain(new Error("This server answers only for one workspace at a time. Add ?workspace=NAME to the page’s address."));
}

try {
  const [all] = await Promise.all([declarations(), session.load()]);
  declared = all.filter(({ key }) => !NOT_LIVE.includes(key));
  form = new LiveForm(declared, session.catalog.tests, (inputs) => change({ inputs }));
  listen();
  followAddress();
} catch (error) {
  map.busy(false);
  if (!WORKSPACE && /No workspace specified/.test(messageOf(error))) turnToWorkspace();
  else complain(error);
}
