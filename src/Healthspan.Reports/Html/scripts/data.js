// The report's data, and the reader's choice of by-group.
/** @import { Choice, Point, Report } from "./types" */

/** @type {Report} */
export const report = JSON.parse(find(document, "#data").textContent ?? "");

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement}
 */
export function find(parent, selector) {
  const found = parent.querySelector(selector);
  if (!(found instanceof HTMLElement)) throw new Error(`The report has no ${selector}.`);
  return found;
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function findAll(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);
}

/**
 * @param {number} place
 * @returns {Point[]}
 */
export function pointsAt(place) {
  return report.points[place].map(([series, label, x, value, lower = null, upper = null, caution = 0, isApart = 0, y = 0]) => ({
    series: report.texts[series],
    label: report.texts[label],
    flag: report.flags[caution],
    isApart: isApart === 1,
    x, y, value, lower, upper,
  }));
}

/** @returns {Choice} */
export function currentChoice() {
  return [...document.querySelectorAll("select")].map((list) => JSON.parse(list.value));
}

/**
 * @param {Choice} by
 * @param {Choice} choice
 */
export function isChosen(by, choice) {
  return choice.every((value, column) => value === null || by[column] === null || by[column] === value);
}
