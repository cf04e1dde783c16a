// What every page about a run shares: the toolbar, the notation, and keeping the marks in view.
import "./announce.js";
import "./focus.js";
import { move, start, stepper } from "./navigation.js";
import { rememberedNotation } from "./preferences.js";
import { forOthers, worksOnlyHere } from "./public_address.js";
import { tell } from "./status.js";

async function copy(link) {
  try {
    await navigator.clipboard.writeText(link);
    const { copied, copiedHere } = document.body.dataset;
    tell(worksOnlyHere ? copiedHere : copied, { seconds: worksOnlyHere ? 8 : undefined });
  } catch {
    // A page served over plain HTTP has no clipboard.
    prompt(document.body.dataset.copyByHand, link);
  }
}

function closeOtherMenus({ target }) {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.contains(target);
}

document.addEventListener("click", (event) => {
  closeOtherMenus(event);
  if (event.target.closest(".print")) print();
  const link = event.target.closest("#copy-link");
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  copy(forOthers(link.href));
});

document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (event.key !== "Escape" || !menu) return;
  if (menu.contains(event.target)) menu.querySelector("summary").focus();
  menu.open = false;
});

// On a laptop the panel scrolls within itself, so a fold may open out of sight.
document.addEventListener("click", ({ target }) => {
  const fold = target.closest(".panel summary")?.parentElement;
  if (fold) requestAnimationFrame(() => fold.open && fold.scrollIntoView({ block: "nearest" }));
});

// An open menu would cover whatever takes the focus next.
document.addEventListener("focusin", closeOtherMenus);

// Scroll a box no further than it takes to show a part of it, clear of any pinned column.
export function reveal(box, part) {
  const isPinned = (cell) => getComputedStyle(cell).position === "sticky";
  if (!box || !part || isPinned(part)) return;
  const pinned = (selector) =>
    [...(part.closest("tr")?.querySelectorAll(selector) ?? [])]
      .filter(isPinned)
      .reduce((width, cell) => width + cell.offsetWidth, 16);
  const outer = box.getBoundingClientRect();
  box.scrollLeft += Math.max(part.getBoundingClientRect().right - outer.right + pinned(".rhs, .note"), 0);
  box.scrollLeft += Math.min(part.getBoundingClientRect().left - outer.left - pinned(".cb, .basis"), 0);
}

export function markOverflow() {
  for (const box of document.querySelectorAll(".sheet-box")) {
    const hidden = box.scrollWidth - box.clientWidth - 8;
    if (hidden > 0 && hidden > spareMargin(box)) box.dataset.overflows = document.body.dataset.scrollHint;
    else delete box.dataset.overflows;
  }
}

// The room that a sheet's margin keeps for other steps, and in which nothing stands now.
function spareMargin(box) {
  const range = document.createRange();
  const spare = [...box.querySelectorAll(".note:last-child")].map((cell) => {
    if (getComputedStyle(cell).position === "sticky") return 0;
    range.selectNodeContents(cell);
    return cell.offsetWidth - range.getBoundingClientRect().width - 16;
  });
  return spare.length ? Math.min(...spare) : 0;
}

// During a pivot, a sheet that must scroll gives its room to the variables, and not to the
// equations' numbers or the objective's own column.
function skipToVariables(box) {
  const first = box.querySelector("thead :is(.number, .z):not(.rhs ~ *) + [data-zero]");
  if (!first || !box.dataset.overflows || box.closest(".on-paper") || !box.querySelector(".entering, .changed")) return;
  const gap = first.getBoundingClientRect().left - first.parentElement.querySelector(".basis").getBoundingClientRect().right;
  box.scrollLeft += Math.max(gap, 0);
}

addEventListener("resize", markOverflow);
markOverflow();

document.addEventListener("step-shown", () => {
  markOverflow();
  reveal(document.getElementById("timeline"), document.querySelector("[aria-current=step]"));
  const box = document.querySelector("#stage .current");
  if (!box) return;
  if (box.getBoundingClientRect().top < 0) box.scrollIntoView();
  document.getElementById("stage").scrollTop = 0;
  const row = box.querySelector(".tall .basis:is(.leaving, .entered), .listed > .flagged");
  if (row) box.scrollTop += row.getBoundingClientRect().top - box.getBoundingClientRect().top - box.clientHeight / 2;
  if (box.querySelector(".pivot")) reveal(box, box.querySelector(".note.leaving:not(:empty)"));
  reveal(box, box.querySelector(".pivot, .entering") ?? box.querySelector(".flagged"));
  skipToVariables(box);
  const second = document.querySelector(".beneath :is(.tableau, .dictionary)")?.parentElement;
  if (second) box.onscroll = () => (second.scrollLeft = box.scrollLeft);
  second?.scrollTo(box.scrollLeft, 0);
});

// A link that names no notation opens in the one that the reader chose.
function useRememberedNotation() {
  const address = new URL(stepper()?.dataset.address ?? location.href, location.href);
  const notation = rememberedNotation();
  if (address.searchParams.get("notation") || ["", "standard"].includes(notation)) return;
  address.searchParams.set("notation", notation);
  if (stepper()) move(() => address.href, "replaceState");
  else if (!document.getElementById("carried")) location.replace(address);
}

if (stepper()) start();
useRememberedNotation();
