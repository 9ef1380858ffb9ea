// Labelled controls, each for one flag. A label shows its flag, since messages and the command name it.
/** @import { Choice } from "./types" */
import { setFlag, typingPause } from "./changes.js";
import { make, select } from "./dom.js";
import { takes, valueOf, valuesOf } from "./state.js";

/**
 * Nothing, if the question's command lacks the flag.
 * @param {string} flag
 * @param {string} name
 * @param {...(HTMLElement | false)} controls The first is the one that is labelled, if it has the flag as its id.
 */
export function field(flag, name, ...controls) {
  if (!takes(flag)) return null;
  const isSingle = controls[0] && controls[0].id === flag;
  const label = isSingle ? make("label", { className: "name", htmlFor: flag }, name) : make("span", { className: "name" }, name);
  const element = make("div", { className: "field", ...(isSingle ? {} : { role: "group", ariaLabel: name }) },
    make("div", { className: "heading" }, label, make("code", { ariaHidden: "true" }, flag)), ...controls, make("div", { className: "slot" }));
  element.dataset.flag = flag;
  return element;
}

/**
 * @param {string} flag
 * @param {Choice[]} choices
 */
export function list(flag, choices) {
  return select(flag, choices, valueOf(flag), (value) => setFlag(flag, [value]));
}

/**
 * @param {string} flag
 * @param {string} placeholder
 */
export function box(flag, placeholder) {
  const input = make("input", { type: "text", id: flag, value: valueOf(flag), placeholder, autocomplete: "off" });
  input.oninput = () => setFlag(flag, [flag === "--ages" ? input.value.trim().replace(/[\s,;]+/g, ",") : input.value.trim()], typingPause);
  return input;
}

/**
 * One box for each value that a flag can be given.
 * @param {string} flag
 * @param {Choice[]} choices
 */
export function ticks(flag, choices) {
  return make("div", { className: "ticks" }, ...choices.map(([value, label]) => {
    const input = make("input", { type: "checkbox", id: `${flag}-${value}`, checked: valuesOf(flag).includes(value) });
    input.onchange = () => setFlag(flag, [...valuesOf(flag).filter((other) => other !== value), ...(input.checked ? [value] : [])]);
    return make("label", {}, input, label);
  }));
}

/**
 * @param {Iterable<string>} values
 * @returns {Choice[]}
 */
export function asChoices(values) {
  return [...new Set(values)].map((value) => [value, value]);
}
