// Scenarios on the cost-effectiveness plane, with the efficient frontier.
/** @import { Options, Point, Scene } from "./types" */
import { formatValue, muted, valueAxis } from "./look.js";

/**
 * @param {Scene} scene
 * @returns {Options}
 */
export function plane(scene) {
  const { figure, width, describe } = scene;
  const baseline = { ...scene.points[0], series: "baseline", label: "baseline", x: 0, value: 0 };
  const points = [baseline, ...scene.points];
  const [least = 0, most = 0] = d3.extent([baseline, ...scene.peers], (point) => point.x);
  const at = { x: "x", y: "value" };
  const names = { ...at, text: "label", dy: -13, stroke: "#ffffff", fill: "currentColor" };
  const isLeft = (/** @type {Point} */ point) => point.x < (least + most) / 2;
  return {
    height: Math.min(380, 200 + width / 4),
    marginLeft: 56,
    x: { label: figure.xLabel, domain: [least, most], nice: true, grid: true, inset: 12, ticks: width / 100 },
    y: { ...valueAxis(scene, [0]), insetTop: 22, insetBottom: 10 },
    marks: [
      Plot.ruleX([0], { stroke: muted }),
      Plot.ruleY([0], { stroke: muted }),
      Plot.line(frontier(points), { ...at, stroke: muted, strokeDasharray: "4 4" }),
      Plot.dot(points, { ...at, r: 6, fill: (point) => scene.colour(point.series) }),
      Plot.text(width > 500 ? points.filter(isLeft) : [], { ...names, textAnchor: "start", dx: 4 }),
      Plot.text(width > 500 ? points.filter((point) => !isLeft(point)) : [], { ...names, textAnchor: "end", dx: -4 }),
      Plot.tip(points, Plot.pointer({ ...at, title: (point) => `${point.label}\n${figure.xLabel}: ${formatValue(point.x)}\n${describe(point)}` })),
    ],
  };
}

/**
 * From the cheapest option, each step goes to the one that buys further QALYs at the lowest price.
 * @param {Point[]} points
 */
function frontier(points) {
  const path = [];
  for (let next = d3.least(points, (a, b) => a.value - b.value || b.x - a.x); next; ) {
    const last = next;
    path.push(last);
    next = d3.least(points.filter((point) => point.x > last.x), (point) => (point.value - last.value) / (point.x - last.x));
  }
  return path;
}
