// The questions that the page offers, and what each needs.
/** @import { Example, Question } from "./types" */

/** @type {[string, string]} */
const deaths = ["Deaths by age", "Deaths and population, a death rate, or a life table. A CDC WONDER export works as it is."];

/** @type {Question[]} */
export const questions = [
  {
    id: "qale", command: "qale", name: "Compare groups",
    asks: "How many years of healthy life can each group expect, and how wide is the gap?",
    needs: [
      deaths,
      ["Quality of life", "A mean score by age, where 1 is full health. Without it you get life expectancy alone."],
      ["The groups", "A column that names them, such as smoking status or region."],
    ],
  },
  {
    id: "loss", command: "loss", name: "A risk factor",
    asks: "What does a risk factor cost those who have it, and the whole population?",
    needs: [
      deaths,
      ["The risk factor", "Its prevalence and its hazard ratio for death, by age."],
      ["Quality of life", "A mean score for the exposed and one for the unexposed."],
    ],
  },
  {
    id: "disease", command: "disease", name: "A disease",
    asks: "How much healthy life would people gain without this disease?",
    needs: [
      deaths,
      ["The disease", "Its deaths, or its share of all deaths, and its prevalence, by age."],
      ["Quality of life", "A mean score for everyone and one for people with the disease."],
    ],
  },
  {
    id: "forecast", command: "forecast", name: "Forecast death rates",
    asks: "What will death rates be in the next few years?",
    needs: [deaths, ["A run of years", "A column for the year, with a row for each year and age band."]],
  },
  {
    id: "simulation", command: "run", name: "A smoking policy",
    asks: "What would a programme that helps smokers quit gain, and at what cost?",
    needs: [
      ["A study file", "It names the scenarios and their costs. Start from an example, and edit its study file here."],
      ["A cohort and its rates", "The examples bring US figures. To use yours, add a file of the same name, or paste over its cells."],
    ],
  },
  {
    id: "study", command: "run", name: "Run a study file",
    asks: "What do the survey and death files say? Run a whole study, from raw files to a report.",
    needs: [
      ["A study file", "A .toml file that names the method, the files and the settings."],
      ["The files that it names", "Drop them with it, or drop the whole folder that holds the study."],
    ],
  },
];

/** @param {Example} example */
export function questionOf(example) {
  return questions.find(({ id }) => id === example.method) ?? questions[questions.length - 1];
}
