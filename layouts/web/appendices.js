// The list of flagged sentences, and the concordance.
import { addressOf } from "atlas/address";
import { element } from "atlas/dom";
import { lazyList } from "atlas/list";
import { maskOf, withFallback } from "atlas/query";
import { column, json, sentences, settings, words } from "atlas/store";

const CONTEXT_WORDS = 14;
const RIGHT_TO_LEFT = /^\P{L}*[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

export const counted = (number) => number.toLocaleString("en").replaceAll(",", words.thousands);

function mention([text, number]) {
  return number ? [element("bdi", { class: "mention" }, text, element("sub", {}, number)), " "] : [text];
}

export async function showFlagged(section, place) {
  const tables = await json("flagged");
  section.replaceChildren();
  if (!tables.length) section.append(element("h2", {}, words.flagged), element("p", {}, words.none));
  for (const { title, heads, rows } of tables) {
    const body = element("tbody");
    const head = element("thead", {}, element("tr", {}, heads.map((name) => element("th", { scope: "col" }, name))));
    const frame = element("div", { class: "scroller" }, element("table", {}, head, body));
    const make = (index) => {
      const [number, cells] = rows[index];
      const link = element("a", { href: `#s${number}` }, settings.numberPrefix + number);
      const rest = cells.map((cell) => element("td", {}, cell.flatMap(mention)));
      return element("tr", {}, element("th", { scope: "row" }, link), rest);
    };
    section.append(element("h2", {}, title), frame);
    await lazyList({ frame, body, count: rows.length, make, step: 100, place: tables.length > 1 ? null : place });
  }
}

/** An entry is its token, its count, and its spellings unless the token is the only one. */
const spellingsOf = (entry) => (entry.length > 2 ? entry.slice(2) : [entry[0]]);

async function showLetter(section, entries, place) {
  const body = section.appendChild(element("div", { class: "entries", lang: settings.lang }));
  const make = (index) => {
    const [token, count] = entries[index];
    const href = addressOf({ view: "concordance", word: spellingsOf(entries[index])[0] });
    return element("a", { href }, element("bdi", {}, token), " ", element("small", {}, counted(count)));
  };
  await lazyList({ frame: body, body, count: entries.length, make, step: 400, place });
}

/** Each as the place of its sentence and its own place in the columns. */
async function occurrences(spellings) {
  const isWanted = (value) => spellings.includes(value);
  const mask = await (settings.indexedBy === "lemma" ? withFallback("lemma", "form", isWanted) : maskOf("form", isWanted));
  const repeats = new Set(Object.values(sentences.repeats));
  const found = [];
  sentences.words.forEach((length, place) => {
    const start = sentences.starts[place];
    for (let word = start; word < start + length; word++) if (mask[word] && !repeats.has(place)) found.push([place, word]);
  });
  return found;
}

async function showEntry(section, entry, place) {
  const [found, forms, misc] = await Promise.all([occurrences(spellingsOf(entry)), column("form"), column("misc")]);

  function written(from, to) {
    let text = "";
    for (let word = from; word < to; word++) {
      const isClosedUp = misc.values[misc.cells[word]].some((pair) => pair.join("=") === "SpaceAfter=No");
      text += forms.values[forms.cells[word]] + (isClosedUp ? "" : " ");
    }
    return text.trim();
  }

  function make(index) {
    const [sentence, word] = found[index];
    const [start, number] = [sentences.starts[sentence], sentences.numbers[sentence]];
    const end = start + sentences.words[sentence];
    return element(
      "a",
      { class: "context", href: addressOf({ at: `s${number}`, node: word - start + 1 }) },
      element("small", {}, settings.numberPrefix + number),
      element("span", { class: "before" }, written(Math.max(word - CONTEXT_WORDS, start), word)),
      element("b", {}, written(word, word + 1)),
      element("span", { class: "after" }, written(word + 1, Math.min(word + 1 + CONTEXT_WORDS, end))),
    );
  }

  const q = spellingsOf(entry).map((each) => `${settings.indexedBy}="${each.replaceAll('"', '""')}"`).join(" or ");
  const direction = found.length && RIGHT_TO_LEFT.test(written(sentences.starts[found[0][0]], found[0][1] + 1));
  const body = element("div", { class: "contexts", lang: settings.lang, dir: direction ? "rtl" : "ltr" });
  section.append(
    element("h2", {}, element("bdi", {}, entry[0]), " ", element("small", {}, counted(found.length))),
    element("p", { class: "note" }, element("a", { href: addressOf({ q }) }, words.all_sentences)),
    body,
  );
  await lazyList({ frame: body, body, count: found.length, make, step: 80, place });
}

export async function showConcordance(section, place, { word, letter }) {
  const letters = await json("concordance");
  const isEntry = (entry) => spellingsOf(entry).includes(word);
  const current = letters.find(([heading, entries]) => (word ? entries.some(isEntry) : heading === letter));
  const shown = current ?? (word ? null : (letters.find(([heading]) => [...heading].length < 3) ?? letters[0]));
  const links = letters.map(([heading]) => {
    const href = addressOf({ view: "concordance", letter: heading });
    return element("a", { href, "aria-current": heading === shown?.[0] ? "true" : null }, heading);
  });
  section.replaceChildren(element("nav", { class: "letters", "aria-label": words.letters }, links));
  // A word that is too rare for the list, or is a stop word, still has its contexts.
  if (word) return showEntry(section, current?.[1].find(isEntry) ?? [word], place);
  return showLetter(section, shown?.[1] ?? [], place);
}
