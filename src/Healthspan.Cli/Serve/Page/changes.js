// Keeps requests in order, and lets any control say that the result is out of date.
import { state } from "./state.js";

/** @typedef {{ rereads?: boolean, wait?: number }} Change Whether the files must be described again, and the milliseconds to wait for further changes. */

/** How long typing may pause before it counts as done, in milliseconds. */
export const typingPause = 450;

const rereadingFlags = ["--column", "--sheet", "--decimal", "--layout"];

let queue = Promise.resolve();

/** @type {(change: Change) => void} */
let listener = () => {};

/**
 * Runs a task after all earlier ones have ended.
 * @param {() => Promise<void>} task
 */
export function enqueue(task) {
  queue = queue.then(task).catch(reportError);
}

/** @param {typeof listener} handle */
export function onChange(handle) {
  listener = handle;
}

/** @param {Change} change */
export function changed(change) {
  listener(change);
}

/**
 * @param {string} flag
 * @param {string[]} values
 */
export function setFlag(flag, values, wait = 0) {
  state.settings.set(flag, values);
  changed({ rereads: rereadingFlags.includes(flag), wait });
}
