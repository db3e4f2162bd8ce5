/** The map's legend, and the drop-down list that chooses which band is drawn. */
import { make, offer, part, select, swatch } from "./dom.js";

/** @param {Swatch} entry */
const row = (entry) => make("li", "", swatch(entry.color), entry.label);

/** A bar with the values of its ends and its middle. The unit that they share stands once. @param {Swatch[]} entries */
function ramp(entries) {
  const bar = make("div", "ramp");
  bar.style.backgroundImage = `linear-gradient(to right, ${entries.map(({ color }) => color).join()})`;
  const labels = [0, entries.length >> 1, entries.length - 1].map((i) => /^((?:[≤≥] )?\S*)\s*(.*)$/s.exec(entries[i].label) ?? []);
  const ticks = labels.map((label) => make("span", "", (label[1] ?? "").replace("-", "−")));
  return [make("p", "note", labels[0][2] ?? ""), bar, make("div", "ticks", ...ticks)];
}

/** @param {Scene | null} scene @param {string} band */
export function showLegend(scene, band) {
  part("key").hidden = !scene;
  if (!scene) return;
  const { blend, entries, veil } = scene.legend;
  offer(select("show"), scene.choices, band);
  const rows = [...(blend === "ramp" ? [] : blend === "values" ? [...entries].reverse() : entries), ...(veil ? [veil] : [])];
  part("legend").replaceChildren(...(blend === "ramp" ? ramp(entries) : []), make("ul", "", ...rows.map(row)));
}
