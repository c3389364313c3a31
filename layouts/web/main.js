// Shows what the address asks for, and writes what the reader asks for into the address.
import { addressOf, notePlace, readState } from "atlas/address";
import { hideAnnotation } from "atlas/annotation";
import { showConcordance, showFlagged } from "atlas/appendices";
import { byId, element, showTrouble } from "atlas/dom";
import { drawForScreen } from "atlas/drawing";
import { lazyList } from "atlas/list";
import { completions, facets, search } from "atlas/search";
import { sentenceItem } from "atlas/sentence";
import { column, placeOf, sentences, settings, words } from "atlas/store";

const form = byId("search");
const review = settings.kind === "review" ? await import("atlas/review") : null;
const hasRepeats = Object.keys(sentences.repeats).length > 0;
let turn = 0; // of the latest request; an answer to an earlier one is dropped
let isSettled = false;

function showCount(places, trouble) {
  const count = hasRepeats ? new Set(places.map((place) => sentences.numbers[place])).size : places.length;
  const found = `${count} ${count === 1 ? words.sentence_found : words.sentences_found}`;
  byId("status").textContent = trouble ? `${found}: ${trouble}` : found;
}

async function showCompletions(state, places) {
  const forms = places.length ? [] : await completions(state.q ?? "");
  const links = forms.map((q) => element("a", { href: addressOf({ ...state, q }) }, element("bdi", {}, q)));
  byId("completions").replaceChildren(words.words_beginning, ...links.flatMap((link) => [" ", link]));
  byId("completions").hidden = !forms.length;
}

async function showTrees(state, place, { places, mask }) {
  const isWhole = !mask && places.length === sentences.numbers.length;
  const found = places.indexOf(placeOf(place?.target ?? (place ? "" : state.at)));
  const body = element("div");
  byId("sentences").replaceChildren(body);
  byId("cover").hidden = !isWhole || found > 0;
  showCompletions(state, places);
  await lazyList({
    frame: body,
    body,
    count: places.length,
    make: (index) => sentenceItem(places[index], places[index - 1], mask, review?.showFault),
    step: 3,
    place: found < 0 ? place : { ...place, index: found },
    onStart: (isAtStart) => (byId("cover").hidden = !(isWhole && isAtStart)),
  });
  const word = state.node && byId(state.at)?.querySelector(`a[data-node="${Number(state.node)}"]`);
  word?.classList.add("match");
  if (!place) word?.focus();
}

function showView(name) {
  for (const section of document.querySelectorAll("main > section")) section.hidden = section.id !== `view-${name}`;
  for (const link of document.querySelectorAll("[data-view]")) {
    link.ariaCurrent = link.dataset.view === name ? "page" : null;
  }
  byId("filters").hidden = name !== "trees";
  if (name !== "trees") byId("sentences").replaceChildren();
}

async function show(state, place) {
  const own = ++turn;
  isSettled = false;
  const result = await search(state).catch((error) => {
    if (!(error instanceof SyntaxError)) throw error;
    return { places: [], trouble: error.message };
  });
  if (own !== turn) return;
  const links = [...document.querySelectorAll("[data-view]")];
  const view = links.some((link) => link.dataset.view === state.view) ? state.view : "trees";
  hideAnnotation();
  showCount(result.places, result.trouble);
  showView(view);
  scrollTo(0, 0);
  if (view === "trees") await showTrees(state, place, result);
  else await { flagged: showFlagged, concordance: showConcordance }[view]?.(byId(`view-${view}`), place, state);
  if (own !== turn) return;
  if (place?.scrollY) scrollTo(0, place.scrollY);
  isSettled = true;
}

const fields = () => [...form.elements].filter((field) => field.name);

function showAddress() {
  const state = readState();
  for (const field of fields()) {
    if (field.type === "checkbox") field.checked = Boolean(state[field.name]);
    else field.value = state[field.name] ?? "";
  }
  return show(state, history.state).catch((error) => showTrouble(error.message));
}

function showForm() {
  const pairs = fields().map((field) => [field.name, field.type === "checkbox" ? field.checked && "1" : field.value]);
  const state = Object.fromEntries(pairs);
  // A new search is a step in the history, but each further letter is not.
  const { view, at } = readState();
  history[view || at ? "pushState" : "replaceState"](null, "", addressOf(state));
  show(state, null).catch((error) => showTrouble(error.message));
}

function addFacets() {
  for (const [name, labels] of facets) {
    const names = name === "relation" || name === "finding" ? [...labels.keys()].sort() : [...labels.keys()];
    const options = names.map((label) => element("option", { value: label }, label));
    const select = element("select", { name, form: form.id, id: `facet-${name}` }, element("option", { value: "" }, words.all), options);
    byId("facets").append(element("span", {}, element("label", { for: select.id }, words[name]), " ", select));
  }
}

function listen() {
  let pause;
  addEventListener("input", (event) => event.target.form === form && showForm());
  addEventListener("popstate", showAddress);
  addEventListener("scroll", () => {
    clearTimeout(pause);
    pause = setTimeout(() => isSettled && notePlace(), 150);
  });
  addEventListener("click", (event) => event.target.closest("a[href]") && isSettled && notePlace(), true);
  new ResizeObserver(([{ target }]) => {
    document.documentElement.style.setProperty("--bar", `${target.offsetHeight}px`);
  }).observe(byId("bar"));
  form.addEventListener("submit", (event) => event.preventDefault());
  byId("one-row").addEventListener("change", () => {
    notePlace();
    showAddress();
  });
}

history.scrollRestoration = "manual";
// Rows that are broken for paper would have to scroll on a phone as well.
byId("one-row").checked = matchMedia("(max-width: 44rem)").matches;
document.querySelectorAll("#legend li").forEach((item, k) => {
  item.prepend(drawForScreen(settings.legend[k], { "aria-hidden": true }));
});
addFacets();
listen();
await showAddress();
// Ready for the first search. A large corpus loads the other columns only if they are asked for.
const others = settings.folder ? [] : ["lemma", "tag", "fine_tag", "relation", "head", "features", "misc"];
for (const name of ["form", "token", ...others]) column(name);
if (settings.watched) import("atlas/watch");
