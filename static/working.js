// Pointing at a cell of a new tableau shows its arithmetic, and lights the cells it came from.
import { patiently } from "./connection.js";
import { fetchFragment, stepper } from "./navigation.js";

const CELL = "[data-explains] td[data-key]";
// Beside a picture, the focus lights a row's or a column's line as the pointer does.
const WALKED = `${CELL}, .stage:has(~ .picture) .current :is(td[data-key], th[data-zero])`;
const ROLES = ["from-own", "from-column", "from-row", "from-pivot"];
const ARROWS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
let wanted = null;

// The step's arithmetic by cell, once it has been asked for.
let fetched = null;

async function fetchWorking(cell) {
  const address = stepper().dataset.address.replace(/^solve/, "working");
  if (cell.closest("table").dataset.explains === "cell") return fetchFragment(`${address}&cell=${cell.dataset.key}`);
  fetched ??= patiently(() => fetchFragment(address)).then(JSON.parse);
  return (await fetched)[cell.dataset.key];
}

async function workingOf(cell) {
  let template = cell.querySelector("template");
  if (!template) {
    template = document.createElement("template");
    template.innerHTML = await fetchWorking(cell);
  }
  return template.content.firstElementChild.cloneNode(true);
}

async function explain(cell) {
  if (cell === wanted) return;
  wanted = cell;
  const working = await workingOf(cell).catch(() => null);
  if (!working || cell !== wanted) return;
  for (const lit of document.querySelectorAll("#stage td")) lit.classList.remove("explained", ...ROLES);
  cell.classList.add("explained");
  document.getElementById("working").replaceChildren(working);
  for (const source of working.dataset.sources.split(" ").filter(Boolean)) {
    const [key, role] = source.split("=");
    document.querySelector(`.beneath [data-key="${key}"]`)?.classList.add(role);
  }
}

for (const type of ["pointermove", "click", "focusin"]) {
  document.addEventListener(type, (event) => {
    const cell = event.target.closest?.(CELL);
    if (cell) explain(cell);
  });
}

// One cell is a tab stop; from there the arrow keys walk the table instead of the steps.
document.addEventListener("step-shown", () => {
  wanted = fetched = null;
  document.querySelector(`td:is(${WALKED})`)?.setAttribute("tabindex", "0");
});

export function walkCells(event) {
  const cell = event.target.closest?.(`:is(${WALKED}):focus-visible`);
  if (!cell || !(event.key in ARROWS)) return false;
  const [down, right] = ARROWS[event.key];
  const rows = cell.closest("table").rows;
  let [row, column] = [cell.parentElement.rowIndex, cell.cellIndex];
  let next;
  do next = rows[(row += down)]?.cells[(column += right)];
  while (next && !next.matches(WALKED));
  if (next) {
    next.tabIndex = 0;
    next.focus();
    cell.removeAttribute("tabindex");
  }
  return true;
}

// A click must not leave the focus in the table, where it would take the arrow keys.
document.addEventListener("mousedown", (event) => {
  if (event.target.closest?.(`:is(${WALKED})[tabindex]`)) event.preventDefault();
});
