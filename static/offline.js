// The offline file holds every beat as a template, and the address's fragment says which is shown.
const beats = [...document.querySelectorAll("template.beat")];
const current = () => Math.min(Math.max(Number.parseInt(location.hash.slice(1)) || 1, 1), beats.length);

function show() {
  const beat = beats[current() - 1];
  document.getElementById("beat").replaceChildren(beat.content.cloneNode(true));
  for (const [id, to] of [["previous", current() - 1], ["next", current() + 1]]) {
    const control = document.getElementById(id);
    control.href = `#${to}`;
    control.ariaDisabled = beats[to - 1] ? null : "true";
  }
  for (const stop of document.querySelectorAll("a[data-step]")) {
    stop.ariaCurrent = stop.dataset.step === beat.dataset.step ? "step" : null;
  }
  document.dispatchEvent(new Event("step-shown"));
}

function goTo(number) {
  if (beats[number - 1]) location.hash = number;
}

const blank = document.getElementById("blank");
const KEYS = {
  ArrowRight: () => goTo(current() + 1),
  PageDown: () => goTo(current() + 1),
  ArrowLeft: () => goTo(current() - 1),
  PageUp: () => goTo(current() - 1),
  " ": (event) => goTo(current() + (event.shiftKey ? -1 : 1)),
  Home: () => goTo(1),
  End: () => goTo(beats.length),
  b: () => blank.showModal(),
  // What a clicker's blank button sends.
  ".": () => blank.showModal(),
  f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.().catch(() => {})),
};

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (scrollsSheet(event)) return;
  if (key === " " && event.target.matches("summary:focus-visible")) return;
  if (!blank.open && walkCells(event)) return event.preventDefault();
  if (blank.open) blank.close();
  else if (key in KEYS) KEYS[key](event);
  else return;
  event.preventDefault();
});
blank.addEventListener("click", () => blank.close());
addEventListener("hashchange", show);
show();
