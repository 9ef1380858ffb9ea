// A card for each file: what it holds, and an editor if it is short text. Cards stay in place, so that typing is never interrupted.
/** @import { FileView } from "./types" */
import { fileAddress } from "./api.js";
import { columnTable, meaningsInBrief } from "./columns.js";
import { editFile, removeFile } from "./desk.js";
import { byId, fill, make } from "./dom.js";
import { isStudy, isStudyFile, state, valuesOf } from "./state.js";
import { count, size } from "./words.js";

// With more files than this, their columns start folded, so that the settings below stay in reach.
const mostOpen = 3;

/** @type {Map<string, ReturnType<typeof newCard>>} */
const cards = new Map();

export function showFiles() {
  for (const [name, card] of cards) {
    if (state.names.includes(name)) continue;
    card.element.remove();
    cards.delete(name);
  }
  for (const name of state.names) {
    const file = state.description.files.find((described) => described.name === name);
    if (file === undefined) continue;
    const card = cards.get(name) ?? newCard(name);
    cards.set(name, card);
    card.show(file);
  }
  byId("clear").hidden = state.names.length === 0;
  byId("choose-folder").hidden = !isStudy();
  byId("intake").classList.toggle("small", state.names.length > 0);
}

/** @param {string} name */
export function saveLink(name, label = name) {
  return make("a", { href: fileAddress(name), download: "", ariaLabel: `Save ${name}` }, label);
}

/** @param {string} name */
function newCard(name) {
  const [facts, cautions, brief, body] = [make("p", { className: "hint" }), make("div"), make("span"), make("div")];
  const isOpen = !state.example?.files.includes(name) && state.names.length <= mostOpen;
  const meanings = make("details", { className: "meanings", open: isOpen }, make("summary", {}, "Columns ", brief), body);
  const text = make("textarea", { rows: 12, wrap: "off", spellcheck: false, ariaLabel: `Text of ${name}`, oninput: () => editFile(name, text.value) });
  const editor = make("details", { open: isStudyFile(name) }, make("summary", {}, isStudyFile(name) ? "Edit the study" : "Edit the cells"), text);
  const onclick = () => {
    removeFile(name);
    byId("choose-files").focus();
  };
  const remove = make("button", { type: "button", className: "quiet", ariaLabel: `Remove ${name}`, onclick }, "Remove");
  const element = make("article", { className: "file" },
    make("div", { className: "heading" }, make("h3", {}, name), saveLink(name, "Save"), remove),
      facts, make("div", { className: "slot" }), cautions, meanings, editor);
  element.dataset.file = name;
  byId("files").append(element);

  /** @param {FileView} file */
  function show(file) {
    facts.textContent = file.table === null ? size(file.bytes) : `${count(file.table.rows, "row")} · ${file.table.format}`;
    meanings.hidden = file.table === null;
    brief.textContent = file.table === null ? "" : meaningsInBrief(file.table);
    fill(cautions, file.table?.problems ?? [], () => (file.table?.problems ?? []).map((problem) => make("p", { className: "caution" }, problem)));
    fill(body, [file.table, valuesOf("--column")], () => (file.table === null ? [] : columnTable(name, file.table)));
    editor.hidden = file.text === null;
    const lines = (file.text ?? "").replace(/\r\n?/g, "\n");
    if (text.value !== lines) text.value = lines;
  }
  return { element, show };
}
