// Shows how each column of a table was understood, in lists that correct it.
/** @import { Choice, ColumnView, TableView } from "./types" */
import { setFlag } from "./changes.js";
import { make, select } from "./dom.js";
import { offered, sides, valuesOf } from "./state.js";

/** @type {Record<string, string>} */
const names = {
  age: "Age", deaths: "Deaths", population: "Population", rate: "Death rate", qx: "Chance of dying", survivors: "Survivors", years_lived: "Years lived",
  life_expectancy: "Life expectancy", hrqol: "Quality of life", hrqol_exposed: "Quality of life, exposed", hrqol_unexposed: "Quality of life, unexposed",
  prevalence: "Prevalence", hazard_ratio: "Hazard ratio", cause_deaths: "Deaths from the disease", cause_share: "Disease's share of deaths",
  disease_hrqol: "Quality of life with the disease", disease_hrqol_low: "Quality of life with the disease, low",
  disease_hrqol_high: "Quality of life with the disease, high",
  sex: "Sex", state: "State", year: "Year", race: "Race", key: "Labels for groups", unused: "Not used",
};

/** @type {Record<string, string>} */
const parts = { se: "SE", lower: "Lower limit", upper: "Upper limit" };

const partOf = (/** @type {string} */ meaning) => /^(.*)_(se|lower|upper)$/.exec(meaning);

/**
 * The meanings of a table's columns, in one line.
 * @param {TableView} table
 */
export function meaningsInBrief(table) {
  return table.columns.flatMap(({ header, use }) => (use === null || partOf(use) ? [] : [use === "key" ? header : nameOf(use)])).join(" · ");
}

/**
 * @param {string} file
 * @param {TableView} table
 */
export function columnTable(file, table) {
  const rows = table.columns.map((column, i) => make("tr", {},
    make("th", { scope: "row" }, column.header, make("small", {}, column.values)), make("td", {}, meaningList(`column-${i}-${file}`, column))));
  return [
    make("table", {}, make("thead", {}, make("tr", {}, make("th", { scope: "col" }, "Column"), make("th", { scope: "col" }, "Read as"))),
      make("tbody", {}, ...rows)),
    table.notes.length > 0 && make("details", {}, make("summary", {}, "Notes on reading it"),
      ...table.notes.map((note) => make("p", { className: "hint" }, note))),
  ];
}

/**
 * @param {string} id
 * @param {ColumnView} column
 */
function meaningList(id, { header, use }) {
  const isAbout = (/** @type {string} */ pair) => sides(pair)[1] === header;
  const chosen = sides(valuesOf("--column").find(isAbout) ?? "=")[0];
  const correct = (/** @type {string} */ meaning) =>
    setFlag("--column", [...valuesOf("--column").filter((pair) => !isAbout(pair)), ...(meaning === "" ? [] : [`${meaning}=${header}`])]);

  const meanings = [...offered.meanings.filter((meaning) => !partOf(meaning)), "sex", "state", "year", "race", "unused", ...offered.meanings.filter(partOf)];
  /** @type {Choice[]} */
  const choices = meanings.filter((meaning) => chosen !== "" || meaning !== (use ?? "unused")).map((meaning) => [meaning, nameOf(meaning)]);
  const list = select(id, [["", chosen === "" ? nameOf(use ?? "unused") : "As its header says"], ...choices], chosen, correct);
  list.ariaLabel = `Meaning of ${header}`;
  list.classList.toggle("corrected", chosen !== "");
  return list;
}

/**
 * @param {string} meaning
 * @returns {string}
 */
function nameOf(meaning) {
  const part = partOf(meaning);
  return part === null ? names[meaning] ?? meaning : `${parts[part[2]]} of ${nameOf(part[1]).toLowerCase()}`;
}
