// Puts an error beside the input that caused it, and in place of the report.
/** @import { Problem } from "./types" */
import { byId, make } from "./dom.js";
import { chosenStudy, isStudy, state } from "./state.js";

const marker = make("p", { id: "problem", className: "problem" });

export function clearProblem() {
  marker.remove();
  byId("failure").replaceChildren();
  for (const control of document.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
  for (const caution of document.querySelectorAll("p.caution")) caution.removeAttribute("hidden");
}

/** @param {Problem} problem */
export function showProblem({ message, file }) {
  clearProblem();
  const dial = state.description.dials.find(({ line, key }) => message.startsWith(`${chosenStudy()}, line ${line}: ${key} `));
  const named = [...new Set([dial?.id, ...(message.match(/--[a-z]+(-[a-z]+)*/g) ?? [])])].flatMap((flag) => placesOf("flag", flag));

  // A file that a study names but nobody has added has no card, so the study's stands in.
  const card = [...placesOf("file", file), ...(isStudy() && file !== null ? placesOf("file", chosenStudy()) : [])].slice(0, 1);
  const isAboutSetting = dial !== undefined || (named.length > 0 && !message.startsWith(`${file}, `));
  const places = isAboutSetting ? [...named, ...card] : [...card, ...named];
  if (places.length > 0) mark(places[0], message);
  byId("failure").append(
    make("h3", {}, "No result yet"),
    make("p", { role: "alert" }, message),
    make("p", { className: "hint" }, advice(message, file, named.length > 0)),
    make("div", { className: "buttons" }, ...places.map((place) =>
      make("button", { type: "button", onclick: () => goTo(place) }, `Go to: ${place.querySelector(".name, h3")?.textContent}`))));
}

/**
 * What to do on the page, since messages are worded for a terminal.
 * @param {string} message
 * @param {string | null} file
 * @param {boolean} namesControl
 */
function advice(message, file, namesControl) {
  if (isAbsent(file)) return "The page can read only what you add to it. Drop that file or folder here, under the same name.";
  if (!isStudy() && message.includes("--column")) return "On this page, choose each column's meaning in its file's list, under Read as.";
  return namesControl && !isStudy() ? "Each option that starts with two dashes has a control on this page." : "";
}

/** @param {string | null} file */
function isAbsent(file) {
  return file !== null && !state.names.some((name) => `${name}/`.startsWith(`${file.replace(/\/?\*.*/, "")}/`));
}

/**
 * @param {"flag" | "file"} kind
 * @param {string | null | undefined} name
 */
function placesOf(kind, name) {
  const all = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(`[data-${kind}]`));
  return [...all].filter((place) => place.dataset[kind] === name);
}

/**
 * @param {HTMLElement} place
 * @param {string} message
 */
function mark(place, message) {
  marker.textContent = message;
  place.querySelector(".slot")?.append(marker);
  (place.closest("details") ?? (message.includes("--column") ? place.querySelector(".meanings") : null))?.setAttribute("open", "");
  for (const control of place.querySelectorAll(place.dataset.file ? "textarea" : "input, select")) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-describedby", marker.id);
  }

  // A file's card may already warn of the same cell.
  for (const caution of place.querySelectorAll("p.caution")) caution.toggleAttribute("hidden", message.startsWith(caution.textContent.slice(0, -1)));
}

/** @param {HTMLElement} place */
function goTo(place) {
  place.closest("details")?.setAttribute("open", "");
  place.scrollIntoView({ block: "start" });
  const controls = /** @type {NodeListOf<HTMLElement>} */ (place.querySelectorAll("input, select, summary"));
  ([...controls].find((control) => control.offsetParent !== null) ?? place.querySelector("button"))?.focus({ preventScroll: true });
}
