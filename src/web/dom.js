/** Helpers that build the page's elements. A string always becomes text, and is never parsed as HTML. */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} #${id}`);
  return found;
}

export const part = (/** @type {string} */ id) => find(id, HTMLElement);
export const select = (/** @type {string} */ id) => find(id, HTMLSelectElement);
export const input = (/** @type {string} */ id) => find(id, HTMLInputElement);
export const dialog = (/** @type {string} */ id) => find(id, HTMLDialogElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * Fills a drop-down list and selects a value. A value that is not among the choices is added to them, because the list
 * would otherwise show a choice that is not the one in use.
 * @param {HTMLSelectElement} list
 * @param {[string, string][]} choices value and label
 * @param {string} value
 */
export function offer(list, choices, value) {
  const all = choices.some(([key]) => key === value) ? choices : [[value, value], ...choices];
  const same = list.length === all.length && all.every(([key, label], i) =>
    list.options[i].value === key && list.options[i].textContent === label);
  // Replacing the options would close the list under a user who has it open.
  if (!same) list.replaceChildren(...all.map(([key, label]) => new Option(label, key)));
  list.value = value;
}

/** @param {string} id @param {string[]} lines */
export function fillList(id, lines) {
  part(id).replaceChildren(...lines.map((line) => make("li", "", line)));
}

/**
 * @param {string[]} heads
 * @param {(Node | string)[][]} rows the first cell of each names it
 */
export function table(heads, rows) {
  const body = make("tbody", "");
  for (const [first, ...rest] of rows) {
    const name = Object.assign(make("th", "", first), { scope: "row" });
    body.append(make("tr", "", name, ...rest.map((cell) => make("td", "", cell))));
  }
  return make("table", "", make("thead", "", make("tr", "", ...heads.map((head) => make("th", "", head)))), body);
}

/** @param {string} color */
export function swatch(color) {
  const square = make("span", "swatch");
  square.style.backgroundColor = color;
  return square;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
