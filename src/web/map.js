/** The map: one trend layer, outlines over it, and the chosen pixel. */
import { messageOf, part } from "./dom.js";
import { addGraticule } from "./graticule.js";
import { endpoint, request } from "./ows.js";

/**
 * How many zoom levels it takes to double the scale. With the usual one, a layer often fills the window badly. Leaflet's
 * own fractional zoom is no remedy, because it stretches the tiles and leaves seams between them.
 */
const FINE = 4;
const TOP_ZOOM = 22 * FINE;

/** A projection with the finer levels. GeoServer, not Leaflet, repeats the world. @param {L.CRS} crs @returns {L.CRS} */
function finer(crs) {
  return L.Util.extend({}, crs, {
    scale: (/** @type {number} */ zoom) => crs.scale(zoom / FINE),
    zoom: (/** @type {number} */ scale) => crs.zoom(scale) * FINE,
    infinite: true,
    wrapLng: undefined,
  });
}

const MERCATOR = finer(L.CRS.EPSG3857);
const DEGREES = finer(L.CRS.EPSG4326);
const WORLD = L.latLngBounds([-90, -180], [90, 360]);

/** @param {Inputs} parameters @param {L.WMSOptions} options */
function wmsLayer(parameters, options) {
  const layer = L.tileLayer.wms(endpoint("wms"), { format: "image/png", transparent: true, maxZoom: TOP_ZOOM, updateWhenZooming: false, ...options });
  Object.assign(layer.wmsParams, parameters);
  return layer;
}

/** @param {number} value */
const rounded = (value) => Number(value.toFixed(6));

export class TrendMap {
  #map = L.map("map", {
    crs: MERCATOR, zoomDelta: FINE, wheelPxPerZoomLevel: 60 / FINE, maxZoom: TOP_ZOOM, attributionControl: false, fadeAnimation: false,
  });
  #marker = L.marker([0, 0], { icon: L.divIcon({ className: "chosen", iconSize: [18, 18] }), interactive: false, keyboard: false });
  /** @type {L.TileLayer | null} */
  #trend = null;
  /** @type {L.TileLayer | null} */
  #overlay = null;
  /** @type {L.LatLngBounds | undefined} */
  #extent;

  /** @param {(pixel: number[]) => void} onPick @param {(at: number[]) => void} onMove */
  constructor(onPick, onMove) {
    const map = this.#map;
    addGraticule(map);
    L.control.scale({ imperial: false, position: "bottomright" }).addTo(map);
    map.setView([20, 0], 2 * FINE);
    const pick = (/** @type {L.LatLng} */ { lng, lat }) => Math.abs(lat) <= 90 && onPick([rounded(lng), rounded(lat)]);
    map.on("click", (event) => pick(event.latlng));
    map.on("moveend", () => onMove([rounded(map.getCenter().lng), rounded(map.getCenter().lat), map.getZoom() / FINE]));
    part("map").addEventListener("keydown", (event) => {
      if (event.target !== part("map") || (event.key !== "Enter" && event.key !== " ")) return;
      event.preventDefault();
      pick(map.getCenter());
    });
    // Note whether the keyboard is in use. CSS's :focus-visible cannot tell, as it may also match when Leaflet focuses
    // the map after a click.
    for (const type of ["keydown", "pointerdown"]) {
      addEventListener(type, () => part("frame").classList.toggle("by-keyboard", type === "keydown"), true);
    }
    // The arrow keys move the map in short steps, so that every pixel can be reached. Shift triples the step.
    /** @type {L.Handler & {_setPanDelta(pixels: number): void}} */ (map.keyboard)._setPanDelta(24);
    new ResizeObserver(() => {
      map.invalidateSize({ animate: false });
      if (map.hasLayer(this.#marker) && map.getBounds().pad(1).contains(this.#marker.getLatLng())) {
        map.panInside(this.#marker.getLatLng(), { padding: [30, 30], animate: false });
      }
    }).observe(part("map"));
  }

  /**
   * Fits the map to a layer, and chooses its projection. Mercator keeps shapes, but it cannot show the poles and it
   * distorts a map of the whole world, so such layers are shown in plain degrees.
   * @param {Box | null} box
   * @param {number[] | null} at null for the whole layer
   */
  frame(box, at) {
    const [west, south, east, north] = box ?? [-180, -90, 180, 90];
    const crs = north - south > 90 || Math.max(north, -south) > 84 ? DEGREES : MERCATOR;
    this.#extent = L.latLngBounds([south, west], [north, east]);
    if (crs !== this.#map.options.crs) {
      this.draw(null);
      this.outline("");
      this.#map.options.crs = crs;
    }
    // Leaflet's "reset" lays the map out anew, which a new projection needs.
    const now = { animate: false, reset: true };
    if (at) this.#map.setView([at[1], at[0]], at[2] * FINE, now);
    else this.#map.fitBounds(this.#extent, { padding: [24, 24], ...now });
  }

  /** Replaces the trend layer. The old one is removed at once, so it is never seen with the new legend. @param {Inputs | null} parameters */
  draw(parameters) {
    this.#trend?.off("load loading tileerror").remove();
    this.#trend = null;
    this.busy(false);
    if (!parameters) return;
    const trend = wmsLayer(parameters, { bounds: this.#extent, updateWhenIdle: true, keepBuffer: 1, className: "trend" });
    let explained = false;
    trend.on("loading", () => {
      if (explained) part("problem").textContent = "";
      explained = false;
      this.busy(true);
    });
    trend.on("load", () => this.busy(false));
    trend.on("tileerror", async ({ tile }) => {
      if (explained) return;
      explained = true;
      // A failed <img> does not expose the server's message, so fetch the tile once more to read it.
      const reason = await request(tile.src).then(() => "Move the map to try again.", messageOf);
      if (explained && trend === this.#trend) part("problem").textContent = `A part of the map is missing. ${reason}`;
    });
    this.#trend = trend.addTo(this.#map);
  }

  /** @param {string} layer a vector layer; empty for none */
  outline(layer) {
    if (/** @type {L.WMSOptions | undefined} */ (this.#overlay?.options)?.layers === layer) return;
    this.#overlay?.remove();
    this.#overlay = layer ? wmsLayer({ sld_body: outlineStyle(layer) }, { layers: layer, zIndex: 2, bounds: WORLD }).addTo(this.#map) : null;
  }

  /** @param {number[] | null} pixel */
  mark(pixel) {
    if (pixel) this.#marker.setLatLng([pixel[1], pixel[0]]).addTo(this.#map);
    else this.#marker.remove();
  }

  /** Brings a position into view. @param {number[]} pixel */
  reveal([lng, lat]) {
    this.#map.panInside([lat, lng], { padding: [30, 30], animate: false });
  }

  /** @param {boolean} working */
  busy(working) {
    part("busy").hidden = !working;
  }

  /** The part of the layer that is in view, written as a value of the input `area`. */
  area() {
    const [seen, all] = [this.#map.getBounds(), this.#extent ?? this.#map.getBounds()];
    const low = [Math.max(seen.getWest(), all.getWest()), Math.max(seen.getSouth(), all.getSouth())];
    const high = [Math.min(seen.getEast(), all.getEast()), Math.min(seen.getNorth(), all.getNorth())];
    return [...low.map(rounded), ...high.map(rounded), "EPSG:4326"].join();
  }
}

/** A style that draws only outlines. The layer's own style might fill its polygons, and hide the trend. @param {string} layer */
function outlineStyle(layer) {
  const name = layer.replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld"><NamedLayer><Name>${name}</Name>`
    + "<UserStyle><IsDefault>1</IsDefault><FeatureTypeStyle><Rule><LineSymbolizer><Stroke>"
    + '<CssParameter name="stroke">#26323a</CssParameter></Stroke></LineSymbolizer></Rule></FeatureTypeStyle>'
    + "</UserStyle></NamedLayer></StyledLayerDescriptor>";
}
