// Marking findings as fine or to mend, and saving the marks as files.
import { barBottom } from "atlas/address";
import { byId, download, element, showTrouble } from "atlas/dom";
import { drawForScreen } from "atlas/drawing";
import { facets } from "atlas/search";
import { isolated } from "atlas/sentence";
import { json, words } from "atlas/store";

// Stored marks, version 1: {"KEY COPY": "fine" or "mend"}. Keys stay the same from one run of check to the next.
const STORE = `tree-atlas marks 1 ${location.pathname}`;
const review = await json("review");
const copies = new Map();
const faults = review.faults.map(([place, group, findings]) => {
  const names = findings.map(({ key }) => `${key} ${copies.set(key, (copies.get(key) ?? 0) + 1).get(key)}`);
  return { place, group, findings, names };
});
let marks = {};
let current = null;

function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    showTrouble(words.marks_not_kept);
  }
}

/** A word that has gained a new reason is open again. */
function markOf({ names }) {
  return (names.every((name) => marks[name] === marks[names[0]]) && marks[names[0]]) || "open";
}

function showMark(made) {
  const mark = markOf(faults[made.dataset.fault]);
  for (const name of ["fine", "mend"]) made.querySelector(`.${name}`).setAttribute("aria-pressed", mark === name);
  made.querySelector(".alike")?.toggleAttribute("hidden", mark === "open");
}

function showMarks() {
  const marked = ["open", "fine", "mend"].map((mark) => [words[mark], faults.filter((fault) => markOf(fault) === mark)]);
  facets.set("mark", new Map(marked.map(([label, list]) => [label, list.map((fault) => fault.place)])));
  byId("progress").textContent = marked.map(([label, list]) => `${label}: ${list.length}`).join(" · ");
  document.querySelectorAll(".fault").forEach(showMark);
}

function load() {
  withStorage((storage) => (marks = JSON.parse(storage.getItem(STORE)) ?? {}));
  showMarks();
}

function setMark(chosen, mark) {
  for (const name of chosen.flatMap((fault) => fault.names)) marks[name] = mark === "open" ? undefined : mark;
  withStorage((storage) => storage.setItem(STORE, JSON.stringify(marks)));
  showMarks();
}

function choose(made) {
  current?.classList.remove("current");
  current = made;
  made.classList.add("current");
}

function examples(list) {
  const body = element("div", { class: "examples" });
  const draw = ({ name, rows, rightToLeft }) => {
    const svg = drawForScreen(rows, { role: "img", "aria-label": name });
    const frame = element("div", { class: "picture", tabindex: 0, dir: rightToLeft ? "rtl" : "ltr" }, svg);
    return element("div", {}, element("small", {}, name), frame);
  };
  const summary = element("summary", {}, `${words.done_otherwise} ${list.map(({ name }) => name).join(", ")}`);
  return element("details", { toggle: () => body.replaceChildren(...list.map(draw)) }, summary, body);
}

export function showFault({ number, place, reasons, examples: list }) {
  const fault = faults[number];
  const alike = faults.filter((other) => other.group === fault.group);
  const button = (mark) =>
    element("button", { class: mark, click: () => setMark([fault], markOf(fault) === mark ? "open" : mark) }, words[mark]);
  const markAlike = { class: "alike", click: () => setMark(alike, markOf(fault)) };
  const reason = ([severity, kind, text]) =>
    element("p", {}, element("span", { class: `kind ${severity}` }, `${words[severity]}, ${kind}: `), isolated(text));
  const made = element(
    "div",
    { class: "fault", role: "group", "aria-label": place, tabindex: -1, "data-fault": number, focusin: () => choose(made) },
    reasons.map(reason),
    element(
      "p",
      { class: "choice" },
      button("fine"),
      button("mend"),
      alike.length > 1 && element("button", markAlike, `${words.the_same} (${alike.length})`),
      element("span", { class: "place" }, place),
    ),
    list.length && examples(list),
  );
  showMark(made);
  return made;
}

/** The one that was chosen if it can be seen, and else the first that is not scrolled past. */
function faultAtHand() {
  const isAhead = (made) => made.getBoundingClientRect().bottom > barBottom();
  if (current?.isConnected && isAhead(current) && current.getBoundingClientRect().top < innerHeight) return current;
  return [...document.querySelectorAll(".fault")].find(isAhead);
}

function moveFrom(made, step) {
  const all = [...document.querySelectorAll(".fault")];
  const next = all[all.indexOf(made) + step] ?? made;
  next.closest("article").scrollIntoView();
  next.focus();
}

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("select, input:not([type=checkbox])");
  const [key, made] = [event.key.toLowerCase(), faultAtHand()];
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || !made || !"fmjk".includes(key)) return;
  const mark = { f: "fine", m: "mend" }[key];
  if (mark) setMark([faults[made.dataset.fault]], mark);
  moveFrom(made, key === "k" ? -1 : Number(Boolean(mark) || made === current));
});

const findingsMarked = (mark) =>
  faults.flatMap(({ findings, names }) => findings.filter((_, k) => marks[names[k]] === mark));

byId("save-baseline").addEventListener("click", () => {
  const accepted = [...review.baseline, ...findingsMarked("fine")];
  download("baseline.json", "application/json", `${JSON.stringify(accepted, null, 2)}\n`);
});
byId("save-to-mend").addEventListener("click", () => {
  const lines = findingsMarked("mend").map((f) => `${f.file}:${f.line}: ${f.severity}: ${f.message} [${f.kind}]\n`);
  download("to-mend.txt", "text/plain", lines.join(""));
});
addEventListener("storage", load);
load();
