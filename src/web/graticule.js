/** Draws labelled meridians and parallels, so that the user can tell where a place is without a base map. */
import { make } from "./dom.js";

const STEPS = [30, 20, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002, 0.0001];
const GAP_PIXELS = 110;

/** @param {number} from @param {number} to @param {number} step */
function multiples(from, to, step) {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** @param {number} value @param {string} sides the letters for below and above zero */
function degrees(value, sides) {
  const size = Number(Math.abs(value).toFixed(4));
  return `${size}°${size === 0 || size === 180 ? "" : sides[value < 0 ? 0 : 1]}`;
}

/** Both projections of the map are cylindrical, so the lines are straight. @param {L.Map} map */
export function addGraticule(map) {
  const grid = make("div", "graticule");
  grid.ariaHidden = "true";
  map.getContainer().append(grid);
  map.on("zoomanim", () => grid.replaceChildren());
  map.on("move moveend resize", () => {
    const box = map.getBounds();
    const least = ((box.getEast() - box.getWest()) * GAP_PIXELS) / map.getSize().x;
    const step = STEPS.filter((size) => size >= least).pop() ?? 60;
    const meridians = multiples(box.getWest(), box.getEast(), step).map((lng) => {
      const line = make("div", "meridian", degrees(L.Util.wrapNum(lng, [-180, 180]), "WE"));
      line.style.left = `${map.latLngToContainerPoint([0, lng]).x}px`;
      return line;
    });
    const parallels = multiples(Math.max(-85, box.getSouth()), Math.min(85, box.getNorth()), step).map((lat) => {
      const line = make("div", "parallel", degrees(lat, "SN"));
      line.style.top = `${map.latLngToContainerPoint([lat, 0]).y}px`;
      return line;
    });
    grid.replaceChildren(...meridians, ...parallels);
  });
}
