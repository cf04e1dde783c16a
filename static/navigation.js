// Moves between steps without loading the page: in order, fetched ahead, and kept in the history.
import { fetchOnce, patiently } from "./connection.js";
import { tell } from "./status.js";

const KEPT_PAGES = 40;
const BEATS_AHEAD = 3;
const carried = document.querySelector("#carried [name=problem]")?.value;
const fetched = new Map();
let queue = Promise.resolve();
let arrivals = 0;

export const stepper = () => document.getElementById("stepper");

export function addressOf(control) {
  return control?.getAttribute("href") ?? control?.getAttribute("formaction") ?? null;
}

// A problem too long for its address is posted with each request, beside any answer.
export async function fetchFragment(address, answer) {
  const headers = { "HX-Request": "true", "HX-Request-Type": "partial" };
  const body = carried || answer ? new URLSearchParams(answer) : undefined;
  if (carried) body.set("problem", carried);
  const response = await fetchOnce(address, { method: body ? "POST" : "GET", headers, body });
  return response.text();
}

function load(address) {
  if (!fetched.has(address)) {
    const page = fetchFragment(address);
    page.catch(() => fetched.delete(address));
    fetched.set(address, page);
    if (fetched.size > KEPT_PAGES) fetched.delete(fetched.keys().next().value);
  }
  return fetched.get(address);
}

async function show(address, historyMethod, answer) {
  const text = await patiently(() => (answer ? fetchFragment(address, answer) : load(address))).catch(() => null);
  if (text === null) return false;
  tell("");
  const target = stepper();
  await htmx.swap({ text, target, sourceElement: target, swap: `${target.dataset.swap} settle:0ms` });
  // A wrong answer leaves the question, and so the place in the history, as it was.
  if (answer && stepper().dataset.place === target.dataset.place) historyMethod = "replaceState";
  // Steps in a frame must not fill the history of the page around it.
  if (historyMethod && window !== top) historyMethod = "replaceState";
  if (historyMethod) history[historyMethod]({ carried }, "", stepper().dataset.address);
  document.title = stepper().dataset.title;
  arrived();
  return true;
}

function nextIn(fragment) {
  const control = /<[^<>]* id="next"[^<>]*>/.exec(fragment)?.[0] ?? "";
  return / (?:href|formaction)="([^"]*)"/.exec(control)?.[1].replaceAll("&amp;", "&");
}

// One request at a time, the likeliest move first, until the reader moves on.
async function fetchAhead() {
  const turn = ++arrivals;
  const fetchOne = (address) => (address && turn === arrivals ? load(address) : "");
  let address = addressOf(document.getElementById("next"));
  for (let i = 0; i < BEATS_AHEAD; i++) address = nextIn(await fetchOne(address));
  for (const id of ["previous", "next-step", "previous-step"]) {
    await fetchOne(addressOf(document.getElementById(id)));
  }
}

function arrived() {
  // A failure shows when the move is made, which tries again.
  fetchAhead().catch(() => {});
  document.dispatchEvent(new Event("step-shown"));
}

// `find` gives the address when the move's turn comes, so quick presses each go on from the last.
export function move(find, historyMethod = "pushState", answer) {
  const done = queue.then(() => {
    const address = find();
    return address ? show(address, historyMethod, answer) : false;
  });
  queue = done.catch(() => {});
  return done;
}

export const follow = (id, historyMethod) =>
  move(() => addressOf(document.getElementById(id)), historyMethod);

export function start() {
  if (carried) history.replaceState({ carried }, "", stepper().dataset.address);
  addEventListener("popstate", () => move(() => location.href, null));
  arrived();
}
