// Brings the page to life: the choice of by-group, the figures and the buttons.
import { currentChoice, find, findAll, isChosen, report } from "./data.js";
import { drawFigure } from "./figures.js";
import { saveFigure, saveTable } from "./save.js";

// The width of the text on A4 or Letter, in CSS pixels.
const printedWidth = 690;
const figureElements = findAll(document, "figure");
let drawnWidth = 0;

function pageWidth() {
  // A hidden frame has no width yet; the figures are drawn again when it gets one.
  return find(document, "#findings").clientWidth || printedWidth;
}

/** @param {number} width */
function drawFigures(width) {
  const choice = currentChoice();
  figureElements.forEach((element, i) => drawFigure(element, report.figures[i], choice, width));
  drawnWidth = width;
}

function showChoice() {
  const choice = currentChoice();
  for (const table of findAll(document, "[data-by]")) table.hidden = !isChosen(JSON.parse(table.dataset.by ?? ""), choice);
  for (const notice of findAll(document, ".absent")) notice.hidden = notice.parentElement?.querySelector("[data-by]:not([hidden])") !== null;
  drawFigures(pageWidth());
}

for (const control of findAll(document, ".chooser, .save")) control.hidden = false;
for (const figure of figureElements) find(figure, ".save").addEventListener("click", () => saveFigure(figure));
for (const box of findAll(document, ".table")) {
  find(box, ".save").addEventListener("click", () => saveTable(/** @type {HTMLTableElement} */ (find(box, "table"))));
}

// Scrolls by script, since in a frame made from text a link to #figures would leave the report.
for (const link of findAll(document, "nav a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    find(document, link.getAttribute("href") ?? "").scrollIntoView();
  });
}
document.addEventListener("change", showChoice);
addEventListener("resize", () => pageWidth() !== drawnWidth && drawFigures(pageWidth()));
addEventListener("beforeprint", () => drawFigures(printedWidth));
addEventListener("afterprint", () => drawFigures(pageWidth()));
showChoice();
document.body.dataset.ready = "true";
