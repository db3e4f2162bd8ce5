/** Shows a published result: its layers on the map, and its summary and warnings beside the map. */
import { fillList, make, part, swatch, table } from "./dom.js";
import { number, percent, period, testOf } from "./format.js";
import { address } from "./ows.js";

/** @param {Result} result @param {string} band @returns {Scene} */
export function resultScene(result, band) {
  const shown = result.layers.find((layer) => layer.band === band) ?? result.layers[0];
  return {
    // The time of publishing is put into the tiles' address, so the browser cannot reuse those of a replaced result.
    wms: { layers: shown.name, styles: "", published: result.created },
    legend: shown,
    choices: result.layers.map((layer) => [layer.band ?? "", withoutUnit(layer.legendTitle)]),
    point: { layer: result.source, time: testedTimes(result), ...result.parameters },
    published: result.name,
  };
}

/** A value of `time` that ends at the last time tested, and so leaves out later additions to the source. @param {Result} result */
function testedTimes({ summary, parameters }) {
  return summary ? `../${summary.times.last.slice(0, { year: 4, month: 7 }[parameters.aggregate])}` : "";
}

/** Shortens a title for the list of bands. The legend shows the unit already. @param {string} title */
function withoutUnit(title) {
  return title.replace(/ \(.*\)/, "");
}

/** @param {Result | null} result @param {Catalog} catalog */
export function showResult(result, catalog) {
  part("result-details").hidden = !result;
  if (!result) return;
  const { summary, parameters } = result;
  const times = summary ? `${number(summary.times.tested)} values, ${period(summary.times.first, summary.times.last)}. ` : "";
  const season = parameters.months ? `Months ${parameters.months}. ` : "";
  const level = parameters.fdr === "true" ? "a false discovery rate of " : "";
  part("result-facts").textContent = `From ${result.source}: ${times}${season}`
    + `${testOf(catalog.tests, parameters.test).title} at ${level}${parameters.alpha}. Published ${result.created.slice(0, 10)}.`;
  fillList("result-warnings", result.warnings ?? []);
  part("areas").replaceChildren(...(summary ? areas(summary, result) : []));
  part("parameters").replaceChildren(table(["Input", "Value"], Object.entries(parameters)));
  const coverageId = result.name.replace(":", "__");
  const file = address("wcs", { version: "2.0.1", request: "GetCoverage", coverageId, format: "image/tiff" });
  part("download").setAttribute("href", file);
  part("download").setAttribute("download", `${coverageId}.tif`);
  // A GeoTIFF from WCS has no band names, so the page lists them.
  part("file-bands").textContent = `The GeoTIFF’s bands, in order: ${summary?.bands.join(", ") ?? parameters.bands}.`;
  part("explore").hidden = !catalog.layers.some(({ name }) => name === result.source);
  part("unpublish").hidden = !catalog.workspaces.includes(result.name.split(":")[0]);
}

/** Shares are of the area that has a result; of its pixels where the area is unknown. @param {Summary} summary @param {Result} result */
function areas({ classes, significant, pixels }, result) {
  if (!classes || !significant || !pixels.withResult) return [];
  const measured = classes.every(({ areaKm2 }) => areaKm2 !== null);
  const size = (/** @type {Share} */ share) => (measured ? (share.areaKm2 ?? 0) : share.pixels);
  const total = classes.reduce((sum, row) => sum + size(row), 0);
  const decimals = measured ? Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(total)))) : 0;
  const amount = (/** @type {number} */ value) =>
    value.toLocaleString("en", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const colors = result.layers.find(({ band }) => band === "class")?.entries ?? [];
  const rows = [...classes].reverse().map((row) => {
    const color = colors.find(({ value }) => value === row.class)?.color;
    return [make("span", "", color ? swatch(color) : "", row.label), amount(size(row)), percent(size(row) / total)];
  });
  const figure = (/** @type {"increasing" | "decreasing"} */ key, /** @type {string} */ label) =>
    make("p", key, make("strong", "", percent(size(significant[key]) / total)), label);
  const left = pixels.total - pixels.withResult - pixels.withoutResult.outsideArea;
  return [
    make("div", "figures", figure("increasing", "significant increase"), figure("decreasing", "significant decrease")),
    table(["Class", measured ? "km²" : "Pixels", "Share"], rows),
    make("p", "note", `Shares are of ${measured ? "the area of " : ""}the ${number(pixels.withResult)} pixels that have a result`
      + `${left ? `; ${number(left)} have none` : ""}.`),
  ];
}
