// Adds and removes the tab's files.
/** @import { Example, Question } from "./types" */
import * as api from "./api.js";
import { changed, enqueue, typingPause } from "./changes.js";
import { byId, make } from "./dom.js";
import { noData, offered, state, switches } from "./state.js";
import { messageOf, size } from "./words.js";

/** @typedef {{ name: string, content: Blob, isPasted?: boolean }} Upload */

/** @param {Upload[]} uploads */
export function addFiles(uploads) {
  alter(async () => {
    for (const [i, upload] of uploads.entries()) {
      byId("status").textContent = `Adding file ${i + 1} of ${uploads.length}…`;
      await add(upload).catch(refuse);
    }
  });
}

/** @param {string} name */
export function removeFile(name) {
  alter(async () => {
    await api.deleteFile(name);
    state.edits.delete(name);
    state.names = state.names.filter((other) => other !== name);
    if (state.names.length === 0) Object.assign(state, noData());
  });
}

/**
 * @param {string} name
 * @param {string} text
 */
export function editFile(name, text) {
  state.edits.set(name, text);
  state.unsaved.add(name);
  state.moves.clear();
  state.isOwn = true;
  changed({ rereads: true, wait: typingPause });
}

export function startOver() {
  alter(clear);
}

/** @param {Question} question */
export function ask(question) {
  alter(async () => {
    state.question = question;
    if (state.example !== null && !state.isOwn) await clear();
  });
}

/** @param {Example} example */
export function startFrom(example) {
  alter(async () => {
    await clear();
    await api.copyExample(example.name);
    Object.assign(state, { example, names: [...example.files], unsaved: new Set(example.files), settings: settingsOf(example.command) });
    state.study = example.command[1];
  });
}

/** @param {unknown} error */
export function refuse(error) {
  byId("refusals").append(make("p", { className: "problem" }, messageOf(error)));
}

/** @param {() => Promise<void>} task */
function alter(task) {
  byId("refusals").replaceChildren();
  enqueue(() => task().catch(refuse));
  changed({ rereads: true });
}

/** @param {Upload} upload */
async function add({ name, content, isPasted }) {
  if (content.size > offered.limits.fileBytes) {
    throw new Error(`${name} is ${size(content.size)}, past the page's limit of ${size(offered.limits.fileBytes)} for one file. Use the command.`);
  }
  await api.putFile(name, content);
  if (!state.names.includes(name)) state.names.push(name);
  state.edits.delete(name);
  state.unsaved[isPasted ? "add" : "delete"](name);
  state.isOwn = true;
}

async function clear() {
  await api.deleteFiles();
  Object.assign(state, noData());
}

/** @param {string[]} command */
function settingsOf(command) {
  /** @type {Map<string, string[]>} */
  const settings = new Map();
  for (const [i, flag] of command.entries()) {
    if (!flag.startsWith("--")) continue;
    const value = switches.includes(flag) ? "on" : command[i + 1].replace(/^[\d.]+%$/, (share) => `${parseFloat(share) / 100}`);
    settings.set(flag, [...(settings.get(flag) ?? []), ...(flag === "--by" ? value.split(",") : [value])]);
  }
  return settings;
}
