// All that the user has chosen, and the request that it amounts to.
/** @import { Description, Example, Opening, PageRequest } from "./types" */
import { questions } from "./questions.js";

export const offered = /** @type {Opening} */ ({});

/** What belongs to one set of files, as it is before there are any. */
export function noData() {
  return {
    /** The files, in the order added. */
    names: /** @type {string[]} */ ([]),
    /** The files that the user has no copy of: pasted, edited, or from an example. */
    unsaved: /** @type {Set<string>} */ (new Set()),
    /** Texts that are typed but not yet sent, by file. */
    edits: /** @type {Map<string, string>} */ (new Map()),
    /** Sliders of a study file that are moved but not yet sent, by dial. */
    moves: /** @type {Map<string, string>} */ (new Map()),
    /** The values of each flag, one for each time that it is given. */
    settings: /** @type {Map<string, string[]>} */ (new Map()),
    example: /** @type {Example | null} */ (null),
    /** Whether the user has added or typed anything, which a change of question must then keep. */
    isOwn: false,
    study: "",
    description: /** @type {Description} */ ({ files: [], keys: [], dials: [] }),
  };
}

export const state = { question: questions[0], ...noData() };

export const switches = ["--tests"];

export const isStudyFile = (/** @type {string} */ name) => /\.toml$/i.test(name);

export const isLayout = (/** @type {string} */ name) => /\.(xml|sas|do)$/i.test(name);

export const isStudy = () => state.question.command === "run";

export const takes = (/** @type {string} */ flag) => offered.flags[state.question.command].includes(flag);

export const valuesOf = (/** @type {string} */ flag) => state.settings.get(flag) ?? [];

export const valueOf = (/** @type {string} */ flag) => valuesOf(flag)[0] ?? "";

/** The study file to run, if there is one. */
export function chosenStudy() {
  const studies = state.names.filter(isStudyFile);
  return studies.find((name) => name === state.study) ?? studies.find((name) => /(^|\/)study\.toml$/.test(name)) ?? studies.at(0);
}

/** @returns {PageRequest} */
export function request() {
  const files = state.names.filter((name) => (isStudy() ? name === chosenStudy() : !isStudyFile(name) && !isLayout(name)));
  const settings = [...state.settings].filter(([flag]) => takes(flag)).flatMap(([flag, values]) =>
    (flag === "--by" ? [values.join(",")] : values).filter((value) => value !== "").map((value) => ({ flag, value: switches.includes(flag) ? null : value })));
  return { command: state.question.command, files, settings };
}

/**
 * The two sides of a value such as year=2016.
 * @param {string} pair
 */
export function sides(pair) {
  const at = pair.indexOf("=");
  return [pair.slice(0, at), pair.slice(at + 1)];
}
