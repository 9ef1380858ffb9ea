// Starts the page, and brings the result up to date after each change. A change abandons the work of those before it.
import * as api from "./api.js";
import { enqueue, onChange } from "./changes.js";
import { showFiles } from "./files.js";
import { startIntake } from "./intake.js";
import { showBusy, showEmpty, showFailure, showOutcome } from "./result.js";
import { showSettings } from "./settings.js";
import { showSliders } from "./sliders.js";
import { isStudy, offered, request, sides, state, valuesOf } from "./state.js";
import { showQuestions, showWelcome } from "./welcome.js";
import { messageOf } from "./words.js";

let latest = new AbortController();
let needsDescription = false;

/** @param {AbortSignal} signal */
async function refresh(signal) {
  if (signal.aborted) return;
  try {
    showBusy();
    if (needsDescription) await describe(signal);
    signal.throwIfAborted();
    needsDescription = false;
    showInputs();
    if (state.names.length === 0) showEmpty();
    else if (request().files.length > 0) await run(signal);
    else showFailure({ message: isStudy() ? "Add the study file, whose name ends in .toml." : "Add a table, or choose Run a study file.", file: null });
  } catch (error) {
    if (!signal.aborted) showFailure({ message: messageOf(error), file: null });
  }
}

/**
 * A simulation's limits take many draws, so its figures are shown first without them.
 * @param {AbortSignal} signal
 */
async function run(signal) {
  const outcome = await api.run({ ...request(), allowsPreview: true }, signal);
  await showOutcome(outcome, signal);
  if (outcome.isPreview) await showOutcome(await api.run(request(), signal), signal);
}

/**
 * Sends what was typed or moved, and learns how the files are now understood.
 * @param {AbortSignal} signal
 */
async function describe(signal) {
  for (const [name, text] of [...state.edits]) {
    await api.putFile(name, text);
    if (state.edits.get(name) === text) state.edits.delete(name);
  }

  // A request that changes the study file is never abandoned, since the next could then overtake it.
  const moves = [...state.moves].map(([dial, value]) => ({ dial, value }));
  state.description = await api.describe({ ...request(), moves }, moves.length > 0 ? undefined : signal);
  for (const { dial, value } of moves) if (state.moves.get(dial) === value) state.moves.delete(dial);

  // A correction goes with its column, as no list would be left to undo it.
  const tables = state.description.files.filter(({ name }) => request().files.includes(name)).map((file) => file.table);
  const isThere = (/** @type {string} */ pair) => tables.some((table) => table?.columns.some(({ header }) => header === sides(pair)[1]) ?? true);
  if (!isStudy()) state.settings.set("--column", valuesOf("--column").filter(isThere));
}

function showInputs() {
  showWelcome();
  showFiles();
  showSettings();
  showSliders();
}

try {
  Object.assign(offered, await api.openDesk());
  onChange(({ rereads = false, wait = 0 }) => {
    latest.abort();
    const { signal } = (latest = new AbortController());
    needsDescription ||= rereads;
    showBusy();
    setTimeout(() => enqueue(() => refresh(signal)), wait);
  });
  showQuestions();
  startIntake();
  showInputs();
} catch (error) {
  showFailure({ message: messageOf(error), file: null });
}
