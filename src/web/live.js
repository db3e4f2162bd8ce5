/** A trend that the server computes as it draws. */
import { address, request } from "./ows.js";

/** @type {[string, string, string][]} Band, label and style. */
const SHOWN = [
  ["", "Slope where significant", "trend_live"],
  ["slope", "Slope everywhere", "trend_live_slope"],
  ["class", "Trend class", "trend_live_class"],
  ["p", "p of the trend test", "trend_live_p"],
  ["n", "Observations used", "trend_live_n"],
];

/** @typedef {{type: string, entries: {quantity: string, color: string, label?: string}[]}} ColorMap */

/**
 * Fetches the legend, and says how to draw the live trend. The server checks a legend request as it checks a tile, so a
 * wrong input gives one readable error here instead of many failed images.
 * @param {View} view
 * @param {AbortSignal} signal
 * @returns {Promise<Scene>}
 */
export async function liveScene({ layer, inputs, show }, signal) {
  const [, legendTitle, style] = SHOWN.find(([band]) => band === show) ?? SHOWN[0];
  const { time, ...others } = inputs;
  const env = Object.entries(others).map(([key, value]) => `${key}:${value.replace(/[\\:;]/g, "\\$&")}`).join(";");
  const analysis = { ...(time && { time }), ...(env && { env }) };
  const query = { version: "1.1.1", request: "GetLegendGraphic", format: "application/json", layer, style, ...analysis };
  /** @type {{Legend: {rules: {symbolizers: {Raster: {colormap: ColorMap}}[]}[]}[]}} */
  const answer = JSON.parse(await request(address("wms", query), { signal }));
  const [main, veil] = answer.Legend[0].rules.flatMap(({ symbolizers }) => symbolizers.map(({ Raster }) => Raster.colormap));
  return {
    wms: { layers: layer, styles: style, ...analysis },
    legend: { legendTitle, blend: main.type, entries: swatches(main), veil: veil ? swatches(veil)[0] : null },
    choices: SHOWN.map(([band, label]) => [band, label]),
    point: { layer, ...inputs },
    published: "",
  };
}

/** @param {ColorMap} colors @returns {Swatch[]} */
function swatches(colors) {
  return colors.entries.map(({ quantity, color, label }) => ({ value: Number(quantity), color, label: label ?? quantity }));
}
