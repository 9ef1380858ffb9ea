// The sliders. For a table command each sets a flag; for a study, a number in the study file.
/** @import { Dial, Scale } from "./types" */
import { changed, setFlag, typingPause } from "./changes.js";
import { byId, fill, make } from "./dom.js";
import { chosenStudy, isStudy, state, takes, valueOf } from "./state.js";

// Long enough to skip the steps of a drag, in milliseconds.
const dragPause = 40;

/** @type {Record<string, Scale>} */
const scales = {
  target_prevalence: { label: "Target prevalence", isPercent: true, most: 60, step: 0.5, rest: 0, unset: "none" },
  discount: { label: "Discount rate", isPercent: true, most: 10, step: 0.25, rest: 0, unset: "0" },
  cessation_multiplier: { label: "Quit multiplier", isPercent: false, most: 25, step: 0.25, rest: 1, unset: "1" },
};

/** @typedef {{ id: string, scale: Scale, value: string, set: (value: string, wait: number) => void }} Slider A value of 0.03 is shown as 3%. */

/** @type {Map<string, (value: string) => void>} */
const setters = new Map();

export function showSliders() {
  const sliders = state.names.length === 0 ? [] : isStudy() ? state.description.dials.map(ofDial) : ofFlags();
  fill(byId("sliders"), sliders.map(({ id, scale }) => [id, scale]), () => sliders.map(draw));
  for (const { id, value } of sliders) setters.get(id)?.(value);
}

/** @returns {Slider[]} */
function ofFlags() {
  return Object.entries(scales).map(([key, scale]) => ({ id: `--${key.replace("_", "-")}`, scale })).filter(({ id }) => takes(id))
    .map(({ id, scale }) => ({ id, scale, value: valueOf(id), set: (value, wait) => setFlag(id, [value], wait) }));
}

/**
 * @param {Dial} dial
 * @param {number} _
 * @param {Dial[]} all
 * @returns {Slider}
 */
function ofDial({ id, key, scenario, value }, _, all) {
  const usual = scales[key];
  const hasScenarios = all.some((other) => other.key === key && other.scenario !== null);
  const scale = { ...usual, label: hasScenarios ? `${usual.label}: ${scenario ?? "baseline"}` : usual.label, unset: scenario === null ? usual.unset : "same" };
  const set = (/** @type {string} */ moved, /** @type {number} */ wait) => {
    state.moves.set(id, moved);
    state.unsaved.add(chosenStudy() ?? "");
    changed({ rereads: true, wait });
  };
  return { id, scale, value, set };
}

/** @param {Slider} slider */
function draw({ id, scale, set }) {
  const unit = scale.isPercent ? 100 : 1;
  const range = make("input", { type: "range", id, min: "0", max: `${scale.most}`, step: `${scale.step}` });
  const number = make("input", { type: "text", id: `${id}-number`, inputMode: "decimal", autocomplete: "off", placeholder: scale.unset });
  number.ariaLabel = `${scale.label}, as a number`;
  const follow = () => {
    range.value = number.value === "" ? `${scale.rest}` : scaled(number.value, 1);
    range.ariaValueText = number.value === "" ? scale.unset : number.value + (scale.isPercent ? "%" : "");
    range.classList.toggle("unset", number.value === "");
  };
  const send = (/** @type {number} */ wait) => {
    follow();
    set(scaled(number.value, 1 / unit), wait);
  };
  number.oninput = () => send(typingPause);
  range.oninput = () => {
    number.value = range.value;
    send(dragPause);
  };
  setters.set(id, (value) => {
    if (scaled(number.value, 1 / unit) !== value) number.value = scaled(value, unit);
    follow();
  });

  const element = make("div", { className: "slider" }, make("label", { className: "name", htmlFor: id, title: scale.label }, scale.label),
    make("div", { className: "row" }, range, number, make("span", { ariaHidden: "true" }, scale.isPercent ? "%" : "×")), make("div", { className: "slot" }));
  element.dataset.flag = id;
  return element;
}

/**
 * A typed number times a factor. What is no number, or could be two as 1,000 could, is passed on for the analysis to refuse.
 * @param {string} text
 * @param {number} factor
 */
function scaled(text, factor) {
  const plain = text.trim().replace(/\s*%$/, "").replace(/^0,|,(?!\d{3}$)/, (comma) => comma.replace(",", "."));
  return plain === "" || !Number.isFinite(Number(plain)) ? text.trim() : `${Number((Number(plain) * factor).toPrecision(12))}`;
}
