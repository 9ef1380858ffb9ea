// A loss at each age as stacked parts, with its total and limits on top.
/** @import { Options, Point, Scene } from "./types" */
import { formatValue, hasLimits, ink, thinned, valueAxis } from "./look.js";

/**
 * @param {Scene} scene
 * @returns {Options}
 */
export function parts(scene) {
  const { figure, points, width, describe } = scene;
  const [pieces, totals] = [points.filter((point) => !point.isApart), points.filter((point) => point.isApart)];
  const ages = totals.map((point) => point.label);
  const title = (/** @type {Point} */ total) => [
    `Age: ${total.label}`,
    describe(total),
    ...pieces.filter((piece) => piece.label === total.label).map((piece) => `${piece.series}: ${formatValue(piece.value)}`),
  ].join("\n");
  return {
    height: Math.min(340, 150 + width / 4),
    marginLeft: 46,
    x: { type: "band", label: figure.xLabel, domain: ages, ticks: thinned(ages, (width - 60) / 44), padding: 0.25 },
    y: valueAxis(scene, stackEnds(scene.peers)),
    marks: [
      Plot.barY(pieces, { x: "label", y: "value", fill: (piece) => scene.colour(piece.series) }),
      Plot.ruleY([0]),
      Plot.ruleX(totals.filter(hasLimits), { x: "label", y1: "lower", y2: "upper", stroke: ink, strokeWidth: 1.5 }),
      Plot.dot(totals, { x: "label", y: "value", r: ages.length > 40 ? 1.5 : 3.5, fill: ink, stroke: "#ffffff", strokeWidth: ages.length > 40 ? 0 : 1 }),
      Plot.tip(totals, Plot.pointerX({ x: "label", y: "value", title })),
    ],
  };
}

/**
 * How far the stacks reach above and below zero. Each panel's points end with its totals.
 * @param {Point[]} peers
 */
function stackEnds(peers) {
  let panel = 0;
  const keyed = peers.map((point, i) => ({ point, panel: peers[i - 1]?.isApart && !point.isApart ? ++panel : panel })).filter(({ point }) => !point.isApart);
  const sums = d3.rollup(keyed, (stack) => d3.sum(stack, ({ point }) => point.value), ({ point, panel }) => `${panel} ${point.value < 0} ${point.label}`);
  return [0, ...sums.values()];
}
