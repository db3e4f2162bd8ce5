/**
 * The view is what the page shows: the layer, its inputs, the band and the position. It is kept in the address after "#".
 * An address can only choose what is shown; it can never change anything on the server.
 */

/** @param {string | null} text @param {number} count */
export function numbers(text, count) {
  const values = (text ?? "").replaceAll("−", "-").trim().split(/\s*[,;\s]\s*/).map((word) => (word ? Number(word) : NaN));
  return values.length === count && values.every(Number.isFinite) && Math.abs(values[1]) <= 90 ? values : null;
}

/**
 * @param {string[]} keys the inputs that an address may set
 * @returns {View}
 */
export function readView(keys) {
  const query = new URLSearchParams(location.hash.slice(1));
  const text = (/** @type {string} */ key) => query.get(key) ?? "";
  return {
    result: text("result"),
    layer: text("layer"),
    inputs: Object.fromEntries(keys.filter(text).map((key) => [key, text(key)])),
    show: text("show"),
    at: numbers(text("at"), 3),
    pixel: numbers(text("pixel"), 2),
    overlay: text("overlay"),
  };
}

/** @param {View} view @param {boolean} newPage whether Back should return to the view before */
export function writeView(view, newPage = false) {
  const subject = view.result ? { result: view.result } : { layer: view.layer, ...view.inputs };
  const all = { ...subject, show: view.show, overlay: view.overlay, at: view.at?.join(), pixel: view.pixel?.join() };
  const hash = Object.entries(all)
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${encodeURIComponent(String(value)).replace(/%(3A|2F|2C)/g, decodeURIComponent)}`);
  history[newPage ? "pushState" : "replaceState"](null, "", `#${hash.join("&")}`);
}
