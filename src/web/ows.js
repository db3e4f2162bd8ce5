/** Requests to this GeoServer. Every address is relative to the page, so a proxy in between changes nothing. */

/** @type {Inputs} */
const ENTITIES = { apos: "'", quot: '"', lt: "<", gt: ">", amp: "&" };

/** The workspace whose own services the page uses, as `?workspace=` names it; empty for the global services. */
export const WORKSPACE = new URLSearchParams(location.search).get("workspace") ?? "";

/** A request that failed: GeoServer sent an exception report, or the answer did not come from GeoServer at all. */
export class OwsError extends Error {
  /** @param {string} message @param {string} locator the input at fault, if one is */
  constructor(message, locator = "") {
    super(message);
    this.locator = locator;
  }
}

/** @param {string} service such as "wms" */
export function endpoint(service) {
  return WORKSPACE ? `../${encodeURIComponent(WORKSPACE)}/${service}` : `../${service}`;
}

/** @param {string} service @param {Inputs} query */
export function address(service, query) {
  return `${endpoint(service)}?${new URLSearchParams({ service: service.toUpperCase(), ...query })}`;
}

/** @param {Document | Element} parent @param {string} name in any namespace */
export function descendants(parent, name) {
  return [...parent.getElementsByTagNameNS("*", name)];
}

/** @param {string} text */
export function parseXml(text) {
  return new DOMParser().parseFromString(text, "application/xml");
}

/**
 * The text of an answer.
 * @param {string} url
 * @param {RequestInit} options
 * @throws {OwsError} for an exception report, which comes with any HTTP status
 */
export async function request(url, options = {}) {
  const response = await fetch(url, { cache: "no-store", ...options }).catch((/** @type {unknown} */ error) => {
    throw options.signal?.aborted ? error : new OwsError("The server does not answer.");
  });
  const text = await response.text();
  if (/^\s*<\?xml/.test(text) && text.includes("ExceptionReport")) {
    const xml = parseXml(text);
    const [exception] = [...descendants(xml, "Exception"), ...descendants(xml, "ServiceException")];
    if (exception) throw new OwsError(plain(exception.textContent ?? ""), exception.getAttribute("locator") ?? "");
  }
  if (response.status === 401 || response.status === 403) throw new OwsError("The server refuses this. Sign in first.");
  if (!response.ok) throw new OwsError(`The server answered with HTTP ${response.status}.`);
  return text;
}

/** GeoServer escapes a process's message twice, puts its own lines around it, and repeats it. @param {string} text */
function plain(text) {
  const lines = text.replace(/&(apos|quot|lt|gt|amp);/g, (_, name) => ENTITIES[name]).split("\n").map((line) => line.replace(/^\s*([\w.]+(Exception|Error): )*/, "").trim());
  const told = lines.filter((line) => line && !/^(Process failed during execution|Rendering process failed)/.test(line));
  return [...new Set(told)].join(" ") || text.trim();
}
