/** One pixel's statistics in plain words. */
import { number, testName } from "./format.js";

/** @param {Inputs} parameters */
export function confidence(parameters) {
  return `${number(100 * (1 - Number(parameters.alpha)), 6)}%`;
}

/** @param {Statistics} statistics @param {Inputs} parameters */
export function verdict({ significant, n }, { alternative, minObservations }) {
  if (typeof significant !== "number") {
    if (!n) return "No data here";
    return n < Number(minObservations) ? "Too few observations" : "The test has no result here";
  }
  if (significant) return significant > 0 ? "Significant increase" : "Significant decrease";
  return `No significant ${{ increasing: "increase", decreasing: "decrease" }[alternative] ?? "trend"}`;
}

/** @param {Statistics} statistics @param {Inputs} parameters @param {string} unit of the values */
function rate(statistics, parameters, unit) {
  const ols = parameters.test === "ols" && typeof statistics.ols_slope === "number";
  const { sen_slope: sen, sen_lower: lower, sen_upper: upper } = statistics;
  const slope = ols ? statistics.ols_slope : sen;
  if (typeof slope !== "number") return "";
  const per = `${unit} per ${parameters.unit}`.trim();
  const line = ols ? "The least-squares line" : "Sen’s line";
  const course = slope ? `${line} ${slope > 0 ? "rises" : "falls"} by ${number(Math.abs(slope))} ${per}.` : `${line} is level.`;
  if (typeof lower !== "number" || typeof upper !== "number") return course;
  const whose = ols ? `Sen’s slope, ${number(sen ?? NaN)},` : "its slope";
  return `${course} The ${confidence(parameters)} interval of ${whose} is ${number(lower)} to ${number(upper)}.`;
}

/** Enough digits that a p near the level is never shown on it. @param {number} p @param {number} alpha */
function pValue(p, alpha) {
  return number(p, Math.abs(p - alpha) < 0.05 * alpha ? 5 : 2);
}

/** @param {Statistics} statistics @param {Inputs} parameters */
function evidence({ p, p_fdr: adjusted, n, significant }, { test, alpha, fdr }) {
  if (typeof p !== "number") return "";
  const often = p < 0.001 ? "fewer than 1 in 1,000" : p < 0.01 ? `about ${number(1000 * p, 1)} in 1,000` : `about ${Math.round(100 * p)} in 100`;
  const values = typeof n === "number" ? ` on ${number(n)} values` : "";
  const facts = `${testName(test)}${values}, ${p < 0.001 ? "p\u00a0<\u00a00.001" : `p\u00a0=\u00a0${pValue(p, Number(alpha))}`}`;
  const level = fdr === "true"
    ? `a false discovery rate of ${alpha} over the whole map${typeof adjusted === "number" ? ` (adjusted p\u00a0=\u00a0${pValue(adjusted, Number(alpha))})` : ""}`
    : `the level ${alpha}`;
  const judged = typeof significant !== "number" ? "" : significant
    ? ` That counts as significant at ${level}.`
    : ` That is not significant at ${level}, which does not prove that nothing changed.`;
  return `With no real trend, ${often} series would show one this strong by chance (${facts}).${judged}`;
}

/** @param {Statistics} statistics @param {Inputs} parameters @param {string} unit of the values */
export function sentences(statistics, parameters, unit) {
  const stable = statistics.significant && statistics.class === 0
    ? `The slope is smaller than the stable slope of ${parameters.stableSlope}, so its class is “No change”.`
    : "";
  return [rate(statistics, parameters, unit), evidence(statistics, parameters), stable].filter(Boolean);
}
