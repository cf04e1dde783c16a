// On a slow connection the page shows before its scripts arrive. This small one keeps the keys meanwhile.
const waiting = [];
let handle = (event) => waiting.push(event);
document.addEventListener("keydown", (event) => handle(event));

export function onEveryKey(handler) {
  handle = handler;
  waiting.splice(0).forEach(handler);
}
