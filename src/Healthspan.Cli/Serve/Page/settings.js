// The analysis's settings, with choices taken from what the files hold.
/** @import { KeyView } from "./types" */
import { changed, setFlag } from "./changes.js";
import { byId, fill, make, select } from "./dom.js";
import { asChoices, box, field, list, ticks } from "./fields.js";
import { chosenStudy, isLayout, isStudy, isStudyFile, sides, state, takes, valueOf, valuesOf } from "./state.js";
import { count } from "./words.js";

const yearsAhead = 3;

export function showSettings() {
  const { question, names, example, description } = state;
  const studies = names.filter(isStudyFile);
  byId("choices").hidden = isStudy() ? studies.length < 2 : names.length === 0;
  byId("more").hidden = isStudy();
  suggestLastYear();
  const basis = [question.id, example?.name, names];
  fill(byId("settings"), [basis, description.keys, ageLists(), valueOf("--group")], () => (isStudy() ? [studyChoice(studies)] : mainFields()));
  fill(byId("more-settings"), basis, otherFields);
}

function mainFields() {
  const { keys } = state.description;
  const keyNames = keys.filter((key) => key.count > 1).map((key) => key.name);
  const levels = keys.find((key) => key.name === valueOf("--group"))?.values ?? [];
  const by = [...keyNames.filter((name) => !takes("--to") || !isYear(name)), ...valuesOf("--by")];
  const group = select("--group", [["", "No column"], ...asChoices(keyNames)], valueOf("--group"), (name) => {
    state.settings.delete("--reference");
    setFlag("--group", [name]);
  });
  const filters = [...new Set([...keyNames, ...valuesOf("--where").map((pair) => sides(pair)[0])])]
    .map((name) => filter(keys.find((key) => key.name === name) ?? { name, values: [], count: 0 }));
  return [
    field("--to", "Forecast to the year", box("--to", "")),
    (keyNames.length > 0 || valueOf("--group") !== "") && field("--group", "Compare the groups in", group),
    valueOf("--group") !== "" && field("--reference", "Measure losses against", list("--reference", [["", "Choose a group"], ...asChoices(levels)])),
    by.length > 0 && field("--by", "Separate results for each", ticks("--by", asChoices(by))),
    filters.length > 0 && field("--where", "Keep only some rows", ...filters),
    agesField(),
    field("--adjust", "Quality of life without the disease", list("--adjust", [
      ["", "That of people who do not have it"], ["add-back", "With the disease's loss added back"], ["printed", "As printed by Muennig and Gold"],
    ])),
    field("--title", "Title of the report", box("--title", "a general one")),
  ];
}

function otherFields() {
  const layouts = [...state.names.filter(isLayout), ...valuesOf("--layout").filter((name) => name !== "")];
  return [
    field("--level", "Confidence level", list("--level", [["0.9", "90%"], ["", "95%"], ["0.99", "99%"]])),
    field("--suppressed", "Fill suppressed counts of deaths with", box("--suppressed", "nothing")),
    field("--decimal", "Decimal mark", list("--decimal", [["", "As the file's numbers show"], ["point", "Point: 0.5"], ["comma", "Comma: 0,5"]])),
    field("--sheet", "Sheet of a workbook", box("--sheet", "its name")),
    layouts.length > 0 && field("--layout", "Layout of a fixed-width file", list("--layout", [["", "The one of the same name"], ...asChoices(layouts)])),
    field("--convention", "From rates to probabilities", list("--convention", [["", "Exponential"], ["chiang", "Chiang"]])),
    field("--infant-fraction", "Share of the year lived by infants who die", box("--infant-fraction", "0.1")),
    field("--variance", "Standard errors", list("--variance", [["", "With every covariance"], ["paper", "Without covariances, as Xu 2021"]])),
    field("--tests", "Rank tests", ticks("--tests", [["on", "Test across the age bands"]])),
  ];
}

/** @param {KeyView} key */
function filter({ name, values, count: total }) {
  const kept = () => valuesOf("--where").map(sides).filter(([column]) => column === name).map(([, value]) => value);
  const summary = make("summary");
  const summarise = () => (summary.textContent = `${name}: ${kept().join(", ") || `all ${count(total, "value")}`}`);
  summarise();
  return make("details", { onchange: summarise }, summary,
    ticks("--where", asChoices([...values, ...kept()]).map(([value]) => [`${name}=${value}`, value])),
    total > values.length && make("p", { className: "hint" }, `Only the first ${values.length} are listed.`));
}

function agesField() {
  const input = box("--ages", "as in the table of deaths");
  const offers = ageLists().map((ages) => {
    const onclick = () => setFlag("--ages", [(input.value = ages.join(","))]);
    const shown = ages.length > 9 ? [...ages.slice(0, 6), "…", ages.at(-1)] : ages;
    return make("button", { type: "button", className: "quiet", onclick }, `Use ${shown.join(", ")}`);
  });
  return field("--ages", "First age of each band", input, make("div", { className: "offers" }, ...offers));
}

/** Each different set of bands among the files. */
function ageLists() {
  const lists = state.description.files.map((file) => file.table?.ages.join() ?? "").filter((ages) => ages !== "");
  return [...new Set(lists)].map((ages) => ages.split(","));
}

/** @param {string[]} studies */
function studyChoice(studies) {
  const choice = select("study", asChoices(studies), chosenStudy() ?? "", (name) => {
    state.study = name;
    state.moves.clear();
    changed({ rereads: true });
  });
  return make("div", { className: "field" }, make("label", { className: "name", htmlFor: "study" }, "Study file to run"), choice);
}

/** @param {string} name */
function isYear(name) {
  return /^(calendar\W*)?year$/i.test(name);
}

// A forecast cannot run without a year to end in.
function suggestLastYear() {
  const years = state.description.keys.find((key) => isYear(key.name))?.values.map(Number).filter(Number.isInteger) ?? [];
  if (takes("--to") && !state.settings.has("--to") && years.length > 0) state.settings.set("--to", [`${Math.max(...years) + yearsAhead}`]);
}
