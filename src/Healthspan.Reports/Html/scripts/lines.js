// Series along age or time, with limits, forecast years and a break in the survey's method.
/** @import { Options, Point, Scene } from "./types" */
import { hasLimits, muted, valueAxis } from "./look.js";

/** @param {Point} point */
export function isForecast(point) {
  return point.flag.includes("forecast");
}

/**
 * @param {Scene} scene
 * @returns {Options}
 */
export function lines(scene) {
  const { figure, width, describe } = scene;
  const points = scene.points.filter((point) => !figure.isLog || point.value > 0);
  const [joined, apart] = [points.filter((point) => !point.isApart), points.filter((point) => point.isApart)];
  const colour = (/** @type {Point} */ point) => scene.colour(point.series);

  // No line crosses the break, since the two sides are not comparable.
  const stretch = (/** @type {Point} */ point) => `${point.x >= (figure.break ?? 0)} ${point.series}`;
  const along = { x: "x", y: "value", z: stretch, stroke: colour, strokeWidth: 2 };
  const xs = [...new Set(points.map((point) => point.x))];
  const hasDots = xs.length <= width / 14 && apart.length === 0;
  const ticks = d3.ticks(d3.min(xs) ?? 0, d3.max(xs) ?? 0, width / 70).filter((tick) => Number.isInteger(tick) || !xs.every(Number.isInteger));
  const breaks = figure.break === null ? [] : [figure.break - 0.5];
  const title = (/** @type {Point} */ point) => `${point.series}\n${place(figure.xLabel, point)}\n${describe(point)}`.trim();
  const y = valueAxis(scene, figure.hasFreeScale || figure.isLog ? [] : [0]);
  const floor = figure.isLog ? Number([...(y.domain ?? [])][0]) : -Infinity;
  const solidIfFitted = (/** @type {Point} */ point) => (point.label === "observed" ? colour(point) : "#ffffff");
  const lower = (/** @type {Point} */ point) => Math.max(floor, point.lower ?? floor);
  return {
    height: Math.min(360, 170 + width / 4),
    marginLeft: figure.isLog ? 58 : 46,
    x: { label: figure.xLabel, inset: 8, tickFormat: "~f", ticks },
    y,
    marks: [
      Plot.areaY(joined.filter(hasLimits), { x: "x", y1: lower, y2: "upper", z: stretch, fill: colour, fillOpacity: 0.16 }),
      Plot.ruleX(breaks, { stroke: muted, strokeDasharray: "2 3" }),
      Plot.text(breaks, { x: (year) => year, text: () => `New survey method, ${figure.break}`, frameAnchor: "top", textAnchor: "end", dx: -5, dy: -8, fill: muted }),
      Plot.line(joined.some(isForecast) ? joined : [], { ...along, strokeDasharray: "3 4" }),
      Plot.line(joined, { ...along, y: (point) => (isForecast(point) ? NaN : point.value) }),
      Plot.dot(hasDots ? joined : [], { x: "x", y: "value", r: 2.5, stroke: colour, fill: (point) => (isForecast(point) ? "#ffffff" : colour(point)) }),
      Plot.ruleX(apart.filter(hasLimits), { x: "x", y1: lower, y2: "upper", stroke: colour }),
      Plot.dot(apart, { x: "x", y: "value", r: xs.length > 30 ? 2 : 3.5, symbol: "diamond2", stroke: colour, fill: solidIfFitted }),
      Plot.tip(points, Plot.pointer({ x: "x", y: "value", title })),
    ],
  };
}

/**
 * @param {string} axis
 * @param {Point} point
 */
function place(axis, point) {
  return /^\d/.test(point.label) ? `${axis}: ${point.label}` : `${axis}: ${point.x}${point.label && `, ${point.label}`}`;
}
