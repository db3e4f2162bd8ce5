/** A pixel's series, with Sen's line and the lines of its interval. */
import { part } from "./dom.js";
import { number } from "./format.js";

const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
const AXIS = { font: FONT, stroke: "#55636b", grid: { stroke: "#e6eaec", width: 1 }, ticks: { show: false } };

const YEAR_SECONDS = 31557600;

/** Ticks at round years, where uPlot would count from the first. @type {import("uplot").Axis} */
const YEAR_AXIS = {
  ...AXIS,
  size: 28,
  splits: (chart, _, from, to) => {
    const least = ((to - from) / YEAR_SECONDS) * (60 / chart.width);
    const step = [1, 2, 5, 10, 20, 50].find((years) => years >= least) ?? 100;
    const first = step * Math.floor(new Date(1000 * from).getUTCFullYear() / step);
    const length = Math.ceil((to - from) / YEAR_SECONDS / step) + 1;
    return Array.from({ length }, (__, i) => Date.UTC(first + i * step) / 1000).filter((time) => time >= from && time <= to);
  },
  values: (_, ticks) => ticks.map((time) => new Date(1000 * time).getUTCFullYear()),
};

/** @type {import("uplot") | null} */
let plot = null;

const size = () => ({ width: part("chart").clientWidth, height: part("chart").clientHeight });
new ResizeObserver(() => size().width && plot?.setSize(size())).observe(part("chart"));

/**
 * The values of Sen's line and of its limits at each observation. The interval is that of the slope, so all three
 * lines pass through the same point, at the median time.
 * @param {PointReport} report
 */
export function senLines({ observations, statistics }) {
  const { sen_slope: slope, sen_lower: lower, sen_upper: upper, sen_intercept: intercept } = statistics;
  const n = observations.length;
  const middle = (observations[(n - 1) >> 1].t + observations[n >> 1].t) / 2;
  return [slope, lower, upper].map((own) => observations.map(({ t }) =>
    typeof own === "number" && typeof slope === "number" && typeof intercept === "number"
      ? intercept + slope * middle + own * (t - middle)
      : null));
}

/** Fills between the limits, which cross: uPlot's own bands cannot. @param {import("uplot")} chart */
function drawFan(chart) {
  const [times, , , lower, upper] = chart.data;
  const last = times.length - 1;
  /** @type {[number, number | null | undefined][]} */
  const corners = [[times[0], lower[0]], [times[last], lower[last]], [times[last], upper[last]], [times[0], upper[0]]];
  const fan = new Path2D();
  for (const [time, value] of corners) {
    if (typeof value !== "number") return;
    fan.lineTo(chart.valToPos(time, "x", true), chart.valToPos(value, "y", true));
  }
  chart.ctx.save();
  chart.ctx.fillStyle = "#35978f38";
  chart.ctx.fill(fan);
  chart.ctx.restore();
}

/** @param {PointReport} report one with observations */
export function drawChart(report) {
  const { observations, source } = report;
  const times = observations.map(({ time }) => Date.parse(time) / 1000);
  const margin = (times[times.length - 1] - times[0]) / 50 || 86400;
  const dense = observations.length > 120;
  const hidden = { paths: () => null, points: { show: false } };
  const label = [source.variable, source.unit && source.unit !== source.variable && `(${source.unit})`].filter(Boolean).join(" ");
  part("chart").ariaLabel = `Chart of ${observations.length} observations of ${label}. Their values are under “All numbers”.`;
  plot?.destroy();
  plot = new uPlot(
    {
      ...size(),
      tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
      scales: { x: { range: [times[0] - margin, times[times.length - 1] + margin] } },
      axes: [
        times[times.length - 1] - times[0] > 4 * YEAR_SECONDS ? YEAR_AXIS : { ...AXIS, size: 44, space: 60 },
        { ...AXIS, label, labelFont: FONT, labelSize: label ? 18 : 0, size: 54, values: (_, ticks) => ticks.map((tick) => number(tick, 6)) },
      ],
      series: [
        {},
        { stroke: "#aab4ba", width: 1, points: { show: true, size: dense ? 3 : 6, width: 0, fill: "#26323a" } },
        { stroke: "#01665e", width: 2.5, points: { show: false }, pxAlign: 0 },
        hidden,
        hidden,
      ],
      hooks: {
        drawAxes: [drawFan],
        setCursor: [({ cursor }) => {
          const seen = observations[cursor.idx ?? -1];
          part("reading").textContent = seen ? `${seen.time}: ${number(seen.value, 4)}` : "";
        }],
      },
    },
    [times, observations.map(({ value }) => value), ...senLines(report)],
    part("chart"),
  );
}
