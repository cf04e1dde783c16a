// Keeps the keyboard's place as steps are swapped, and lets it reach all that scrolls.
let focused = null;
let cameByKeyboard = false;

document.addEventListener("focusin", ({ target }) => {
  focused = target.closest("main") ? target : null;
  // Asked now, since any later key makes the focus of a click visible too.
  cameByKeyboard = target.matches(":focus-visible");
});
document.addEventListener("pointerdown", () => (focused = null));

export const focusWords = () => document.getElementById("telling").focus({ preventScroll: true });

// A sheet too wide for its box takes the arrow keys, once it has been tabbed to.
export const scrollsSheet = ({ target, key }) =>
  cameByKeyboard && key.startsWith("Arrow") && target.matches(".sheet-box") && target.scrollWidth > target.clientWidth + 1;

document.addEventListener("step-shown", () => {
  const panel = document.querySelector("div.panel");
  if (panel && panel.scrollHeight > panel.clientHeight) panel.tabIndex = 0;
  if (!focused || document.activeElement !== document.body) return;
  const successor = focused.id && document.getElementById(focused.id);
  if (successor) successor.focus({ preventScroll: true });
  if (document.activeElement !== successor) focusWords();
});

// Following the link itself would add to the history, where each entry is a step.
document.querySelector(".skip")?.addEventListener("click", (event) => {
  event.preventDefault();
  document.querySelector(event.target.hash).focus();
});
