// From what the address asks for to the sentences that are shown.
import { either, isQuery, maskOf, parseQuery } from "atlas/query";
import { column, sentences, settings } from "atlas/store";

const MOST_COMPLETIONS = 12;

/** The filters beyond flags and length: for each name, the places of the sentences under each label. */
export const facets = new Map(sentences.facets.map(([name, labels]) => [name, new Map(labels)]));

const hasDotlessI = /^(tr|az)\b/.test(settings.lang);
const folded = (text) => (hasDotlessI ? text.toLocaleLowerCase("tr") : text.toLowerCase()).normalize();

async function wordMask(text) {
  const wanted = folded(text);
  const isWanted = (form) => folded(form) === wanted;
  return (await Promise.all([maskOf("form", isWanted), maskOf("token", isWanted)])).reduce(either);
}

/** Several words are found as one token with spaces, or one after another. */
async function phraseMask(text) {
  const mask = await wordMask(text);
  const parts = text.split(/\s+/);
  if (parts.length === 1) return mask;
  const masks = await Promise.all(parts.map(wordMask));
  const { starts } = sentences;
  for (let place = 0; place + 1 < starts.length; place++) {
    for (let word = starts[place]; word + parts.length <= starts[place + 1]; word++) {
      if (masks[0][word] && masks.every((each, k) => each[word + k])) mask.fill(1, word, word + parts.length);
    }
  }
  return mask;
}

function hasMatch(mask, place) {
  for (let word = sentences.starts[place]; word < sentences.starts[place + 1]; word++) if (mask[word]) return true;
  return false;
}

/** The places of the sentences found, and the mask of the words that match. */
export async function search(state) {
  const text = (state.q ?? "").trim();
  const mask = text && (await (isQuery(text) ? parseQuery(text)() : phraseMask(text)));
  const [least, most] = [Number(state.min) || 0, state.max ? Number(state.max) : Infinity];
  const chosen = [...facets].filter(([name]) => state[name]).map(([name, labels]) => new Set(labels.get(state[name])));
  const places = [];
  sentences.words.forEach((length, place) => {
    const passes = length >= least && length <= most && (!state.flagged || sentences.flagged[place]);
    if (passes && chosen.every((set) => set.has(place)) && (!mask || hasMatch(mask, place))) places.push(place);
  });
  return { places, mask };
}

export async function completions(text) {
  const start = folded(text.trim());
  if (!start || isQuery(text)) return [];
  const forms = new Set((await column("form")).values.map(folded).filter((form) => form.startsWith(start)));
  return [...forms].filter((form) => form !== start).slice(0, MOST_COMPLETIONS);
}
