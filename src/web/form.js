/**
 * The form of the live trend. It keeps no state of its own: each control changes one input of the view, and all
 * controls are then set again from the view.
 */
import { fillList, input, make, offer, part, select } from "./dom.js";
import { layerChoices, number, period, testOf } from "./format.js";

const OWN_CONTROLS = ["band", "times", "time", "months", "aggregate", "test"];

/** @type {[string, string][]} */
const MONTHS = Array.from({ length: 12 }, (_, i) =>
  [String(i + 1), new Date(2001, i).toLocaleString("en", { month: "long" })]);

/** @param {Series} series */
const yearsOf = (series) => [...new Set(series.times.months.map((month) => month.slice(0, 4)))];

/** @param {Series} series */
const isSubYearly = (series) => yearsOf(series).length > 3 && series.times.months.length > 1.5 * yearsOf(series).length;

/** The inputs to start with. A yearly cycle left in would make the plain test wrong. @param {Series} series @returns {Inputs} */
export function firstInputs(series) {
  return isSubYearly(series) ? { aggregate: "year" } : {};
}

/**
 * Shows a range such as "2001/2020" in a "from" list and a "to" list. Text that is no simple range, such as "6,7,8", is
 * shown unchanged in the first list.
 * @param {string} name
 * @param {[string, string][]} choices
 * @param {string} text
 * @param {string} separator
 */
function showRange(name, choices, text, separator) {
  const ends = text.split(separator);
  const whole = [choices[0]?.[0] ?? "", choices.at(-1)?.[0] ?? ""];
  const [from, to] = text.includes(",") || ends.length > 2 ? [text, ""] : [ends[0] || whole[0], ends.at(-1) || whole[1]];
  offer(select(`${name}-from`), choices, from);
  offer(select(`${name}-to`), choices, to);
}

/** Reads both ends of a range after the user has changed one. @param {string} name @param {HTMLSelectElement} picked */
function readRange(name, picked) {
  const ends = [select(`${name}-from`).value, select(`${name}-to`).value];
  return ends[1] ? ends : [picked.value, picked.value];
}

export class LiveForm {
  /** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
  #more = new Map();
  #declared;
  #tests;
  /** @type {Inputs} */
  #inputs = {};

  /** @param {Declaration[]} declared @param {TrendTest[]} tests @param {(inputs: Inputs) => void} onChange */
  constructor(declared, tests, onChange) {
    this.#tests = tests;
    this.#declared = new Map(declared.map((declaration) => [declaration.key, declaration]));
    const change = (/** @type {Inputs} */ changes) => {
      const given = Object.entries({ ...this.#inputs, ...changes });
      this.#inputs = Object.fromEntries(given.filter(([key, value]) => value && value !== this.#declared.get(key)?.preset));
      onChange(this.#inputs);
    };
    part("live").onsubmit = (event) => event.preventDefault();
    input("times").onchange = () => change({ times: input("times").value.trim() });
    select("band").onchange = () => change({ band: select("band").value });
    select("aggregate").onchange = () => change({ aggregate: select("aggregate").value });
    select("test").onchange = () => {
      const test = select("test").value;
      // A seasonal test cannot run on yearly values, so choosing one switches to monthly values.
      change(testOf(tests, test).seasonal && this.#inputs.aggregate === "year" ? { test, aggregate: "month" } : { test });
    };
    for (const end of ["from", "to"]) {
      const [time, month] = [select(`time-${end}`), select(`month-${end}`)];
      time.onchange = () => change({ time: readRange("time", time).join("/") });
      month.onchange = () => change({ months: readRange("month", month).join("-").replace(/^1-12$/, "") });
    }
    for (const { key, title, description, preset, choices } of declared.filter((one) => !OWN_CONTROLS.includes(one.key))) {
      const control = choices.length
        ? make("select", "", ...choices.map((choice) => new Option(choice)))
        : Object.assign(make("input", ""), { placeholder: preset, spellcheck: false });
      control.id = `input-${key}`;
      control.onchange = () => change({ [key]: control.value.trim() });
      this.#more.set(key, control);
      part("more-fields").append(make("label", "", title, control, make("span", "note", description)));
    }
  }

  /** @param {View} view @param {Listed[]} layers @param {Series | null} series null where the layer cannot be opened */
  show(view, layers, series) {
    const inputs = (this.#inputs = view.inputs);
    offer(select("layer"), layerChoices(layers), view.layer);
    part("layer-facts").textContent = series
      ? `${number(series.times.count)} times, ${period(series.times.first, series.times.last)}`
      : "";
    /** @type {[string, string][]} */
    const variables = (series?.variables ?? []).map(({ name }, i) => [i ? String(i + 1) : "", name]);
    offer(select("band"), variables, inputs.band ?? "");
    part("band-field").hidden = variables.length < 2 && !inputs.band;
    input("times").value = inputs.times ?? "";
    part("times-field").hidden = !inputs.times;

    const steps = !series ? [] : yearsOf(series).length > 3 ? yearsOf(series) : series.times.months;
    showRange("time", steps.map((step) => [step, step]), inputs.time ?? "", "/");
    showRange("month", MONTHS, inputs.months ?? "", "-");
    const reducer = inputs.reducer ?? "mean";
    offer(
      select("aggregate"),
      [["none", "Every observation"], ["year", `The ${reducer} of each year`], ["month", `The ${reducer} of each month`]],
      inputs.aggregate ?? "none",
    );
    const test = testOf(this.#tests, inputs.test);
    offer(select("test"), this.#tests.map(({ key, title }) => [key, title]), test.key);
    part("test-hint").textContent = test.advice;

    for (const [key, control] of this.#more) {
      const value = inputs[key] ?? (control instanceof HTMLSelectElement ? control.options[0].value : "");
      // The server's answer may arrive while the user is typing. It must not overwrite that field.
      if (control !== document.activeElement) control.value = value;
    }
    const changed = [...this.#more.keys()].filter((key) => key in inputs).length;
    part("more-title").textContent = changed ? `More options (${changed} set)` : "More options";
  }

  /** Adds what the server says of the analysis, before any pixel is read. @param {Series} plan */
  advise({ tested, warnings }) {
    const test = testOf(this.#tests, this.#inputs.test);
    const raw = !this.#inputs.months && this.#inputs.aggregate !== "year" && !test.seasonal;
    const years = tested ? (Date.parse(tested.last) - Date.parse(tested.first)) / 31557600000 : 0;
    const cycle = raw && tested && years > 1 && tested.count > 1.5 * (years + 1)
      ? ["A yearly cycle left in makes this test unreliable. Test one value a year, or choose a seasonal test."]
      : [];
    fillList("live-warnings", [...cycle, ...(warnings ?? [])]);
    if (tested) part("layer-facts").append(`; ${number(tested.count)} to test`);
  }

  /** Makes the control of an input visible, after the server has refused that input. @param {string} key */
  reveal(key) {
    if (key === "times") part("times-field").hidden = false;
    if (this.#more.has(key)) part("more").toggleAttribute("open", true);
  }
}
