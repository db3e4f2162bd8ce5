/** Numbers and names as the page writes them. */

/**
 * The server's declaration of a test. An unknown key gets the default test's declaration, with the key as its title.
 * @param {TrendTest[]} tests
 * @param {string | undefined} key absent for the default
 * @returns {TrendTest}
 */
export function testOf(tests, key) {
  return key ? tests.find((test) => test.key === key) ?? { ...tests[0], key, title: key, advice: "" } : tests[0];
}

/** @param {number} value @param {number} digits significant ones; whole numbers keep all theirs */
export function number(value, digits = 3) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e12)) return value.toExponential(digits - 1).replaceAll("-", "−");
  const precision = size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString("en", precision).replace("-", "−");
}

/** A share from 0 to 1. Only none is 0%, and only all is 100%. @param {number} share */
export function percent(share) {
  if (share > 0 && share < 0.0005) return "<0.1%";
  return share < 1 && share >= 0.9995 ? ">99.9%" : `${(100 * share).toFixed(1)}%`;
}

/** @param {Listed[]} layers @returns {[string, string][]} */
export function layerChoices(layers) {
  return layers.map(({ name, title }) => [name, name.endsWith(`:${title}`) ? name : `${title} (${name})`]);
}

/** @param {string} first @param {string} last */
export function period(first, last) {
  const [from, to] = [first.slice(0, 10), last.slice(0, 10)];
  return from !== to && from.slice(4) === to.slice(4) ? `${from.slice(0, 4)} to ${to.slice(0, 4)}` : `${from} to ${to}`;
}
