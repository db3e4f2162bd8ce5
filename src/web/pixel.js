/** The panel for one pixel: its verdict, its chart and its numbers. */
import { drawChart, senLines } from "./chart.js";
import { fillList, input, make, messageOf, part, table } from "./dom.js";
import { number } from "./format.js";
import { address, OwsError, request } from "./ows.js";
import { execute } from "./wps.js";

/**
 * How far a clicked position is shifted, in degrees. A round position often lies on the edge between two pixels, where
 * WMS and WPS might not choose the same one.
 */
const NUDGE = 4e-7;

let pending = new AbortController();

/**
 * The values of a published pixel by band; empty outside the layer.
 * @param {string} layer
 * @param {number[]} pixel
 * @param {AbortSignal} signal
 */
async function publishedAt(layer, [x, y], signal) {
  const half = NUDGE / 4;
  const url = address("wms", {
    version: "1.1.1", request: "GetFeatureInfo", layers: layer, query_layers: layer, styles: "", srs: "EPSG:4326",
    bbox: [x - half, y - half, x + half, y + half].join(), width: "3", height: "3", x: "1", y: "1",
    info_format: "application/json",
  });
  /** @type {{features: {properties: Record<string, unknown>}[]}} */
  const { features } = JSON.parse(await request(url, { signal }));
  return Object.fromEntries(Object.entries(features[0]?.properties ?? {})
    .map(([band, value]) => [band, typeof value === "number" ? value : null]));
}

/**
 * Whether fresh statistics equal the published ones, to the precision of Float32.
 * @param {Statistics} now
 * @param {Statistics} then
 */
function agrees(now, then) {
  return Object.entries(then).every(([band, value]) => ["significant", "class", "p_fdr"].includes(band)
    || Math.abs((now[band] ?? 0) - (value ?? 0)) <= 1e-5 * Math.abs(value ?? 0) + 1e-30);
}

/**
 * Asks trend:Verdict for the wording of a report. This is needed when some of its statistics come from the published
 * map, because trend:Point's own verdict does not cover those.
 * @param {Omit<PointReport, "verdict">} report
 * @param {AbortSignal} signal
 * @returns {Promise<PointReport>}
 */
async function worded(report, signal) {
  const { statistics, parameters, slopeUnit } = report;
  return { ...report, verdict: await execute("Verdict", { report: JSON.stringify({ statistics, parameters, slopeUnit }) }, signal) };
}

/**
 * Gets the report on one pixel. For a published result, the verdict must agree with the map. So it is made from the
 * published values, which also reflect the false discovery rate. The source layer adds the series and the other
 * statistics, unless the viewer may not read it or it has changed since.
 * @param {Scene} scene
 * @param {number[]} pixel
 * @param {AbortSignal} signal
 * @returns {Promise<PointReport>}
 */
async function reportAt({ point, published }, pixel, signal) {
  const inputs = { ...point, x: String(pixel[0]), y: String(pixel[1]), crs: "EPSG:4326" };
  if (!published) return execute("Point", inputs, signal);
  const stored = await publishedAt(published, pixel, signal);
  const blank = Object.values(stored).every((value) => value === null);
  const alone = (/** @type {string} */ why) =>
    worded({ observations: [], statistics: stored, warnings: [why], parameters: point, source: { variable: "", unit: "" } }, signal);
  try {
    const judged = "significant" in stored;
    /** @type {PointReport} */
    const report = await execute("Point", judged ? { ...inputs, fdr: "false" } : inputs, signal);
    if (!agrees(report.statistics, stored)) {
      if (blank) throw new OwsError("The result has no value here.", "area");
      return alone("The source no longer gives the published numbers here, so its series is not charted.");
    }
    const parameters = { ...report.parameters, fdr: judged ? point.fdr : "false" };
    return worded({ ...report, parameters, statistics: { ...report.statistics, ...stored } }, signal);
  } catch (error) {
    if (!(error instanceof OwsError) || blank) throw error;
    const closed = /that you may read/.test(error.message);
    return alone(`These are the published numbers. ${closed ? "Their series is not one that you may read." : error.message}`);
  }
}

/** @param {string} heading @param {string[]} paragraphs @param {PointReport | null} report */
function tell(heading, paragraphs, report) {
  const sign = report?.statistics.significant;
  part("verdict").textContent = heading;
  part("verdict").className = !sign ? "" : sign > 0 ? "increasing" : "decreasing";
  part("words").replaceChildren(...paragraphs.map((text) => make("p", "", text)));
  fillList("pixel-warnings", report?.warnings ?? []);
  part("figure").hidden = !report?.observations.length;
  part("numbers").hidden = !report;
  if (!report) return;
  const digits = (/** @type {number | null | undefined} */ value) => (typeof value === "number" ? number(value, 6) : "–");
  const statistics = Object.entries(report.statistics).filter(([, value]) => value !== null);
  part("tables").replaceChildren(table(["Band", "Value"], statistics.map(([band, value]) => [band, digits(value)])));
  if (!report.observations.length) return;
  const [line] = senLines(report);
  const rows = report.observations.map(({ time, value }, i) => [time, digits(value), digits(line[i])]);
  part("tables").append(table(["Time", "Value", "Sen’s line"], rows));
  part("interval").textContent = `${number(100 * (1 - Number(report.parameters.alpha)), 6)}% interval of the slope`;
  drawChart(report);
}

/** @param {Scene | null} scene @param {number[] | null} pixel */
export async function showPixel(scene, pixel) {
  pending.abort();
  const { signal } = (pending = new AbortController());
  part("pixel").hidden = !scene || !pixel;
  part("hint").hidden = !scene || Boolean(pixel);
  if (!scene || !pixel) return;
  input("position").value = pixel.join(", ");
  part("pixel").ariaBusy = "true";
  if (!part("verdict").textContent) tell("Reading the series…", [], null);
  try {
    const report = await reportAt(scene, [pixel[0] + NUDGE, pixel[1] - NUDGE], signal);
    tell(report.verdict.headline, report.verdict.sentences, report);
  } catch (error) {
    if (signal.aborted) return;
    const outside = error instanceof OwsError && ["x", "y", "area"].includes(error.locator);
    if (outside) tell("No data here", ["This point is outside the area that was tested."], null);
    else tell("This pixel cannot be read", [messageOf(error)], null);
  }
  part("pixel").ariaBusy = "false";
}
