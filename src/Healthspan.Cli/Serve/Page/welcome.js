// The choice of question and, until there is data, what that question needs and its examples.
/** @import { Example } from "./types" */
import { ask, startFrom } from "./desk.js";
import { byId, fill, make } from "./dom.js";
import { questionOf, questions } from "./questions.js";
import { offered, state } from "./state.js";

export function showQuestions() {
  byId("questions").append(...questions.map((question) => make("label", {},
    make("input", { type: "radio", name: "question", checked: question === state.question, onchange: () => ask(question) }), question.name)));
}

export function showWelcome() {
  const { question, example } = state;
  const examples = offered.examples.filter((other) => questionOf(other) === question).sort((a, b) => Number(a.needs !== null) - Number(b.needs !== null));
  fill(byId("welcome"), question.id, () => [
    make("p", { className: "topic" }, question.name),
    make("h3", { className: "asks" }, question.asks),
    examples.length > 0 && make("h3", {}, "Start from an example"),
    make("div", { className: "examples" }, ...examples.map(exampleButton)),
    make("h3", {}, examples.length > 0 ? "Or bring your own data" : "Bring your data"),
    make("dl", {}, ...question.needs.map(([part, text]) => make("div", {}, make("dt", {}, part), make("dd", {}, text)))),
    question.command !== "run" && make("p", { className: "hint" },
      "One table or several: they are joined on age. Headers need not match ours, since you can say what each column means. "
      + "Add standard errors or limits, and the results get confidence limits."),
  ]);
  fill(byId("origin"), example?.name ?? null, () => (example === null ? [] : [
    make("details", { open: example.needs !== null },
      make("summary", {}, `Example: ${example.title}`), make("p", {}, example.about), example.needs !== null && make("p", {}, example.needs)),
  ]));
}

/** @param {Example} example */
function exampleButton(example) {
  const onclick = () => {
    startFrom(example);
    byId("result-heading").focus();
  };
  return make("button", { type: "button", id: `example-${example.name}`, onclick },
    make("strong", {}, example.title), make("span", {}, example.needs === null ? "Run this example →" : "Needs survey files that you download"));
}
