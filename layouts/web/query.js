// The language of --where. tests/web/test_search.py holds it to atlas/analysis/query.py.
// A condition is a function that gives a mask: 1 for each word of the corpus that meets it.
import { wholePattern } from "atlas/patterns";
import { column, sentences } from "atlas/store";

const CONDITION = /\s*([\p{L}\p{N}_.[\]-]+)\s*(!=|!~|==|=|~)\s*("(?:[^"]|"")*"|'(?:[^']|'')*'|[^\s()]+)/uy;
const FIELDS = ["form", "lemma", "tag", "fine-tag", "relation", "feature"];
const ALIASES = { upos: "tag", xpos: "fine-tag", deprel: "relation", feat: "feature", feats: "feature" };

export const isQuery = (text) => /[\p{L}\p{N}\]]\s*(!?[=~])/u.test(text);

/** The words whose value in a column passes a test. */
export async function maskOf(name, test) {
  const { values, cells } = await column(name);
  const passes = Uint8Array.from(values, (value) => (test(value) ? 1 : 0));
  const mask = new Uint8Array(cells.length);
  for (let word = 0; word < cells.length; word++) mask[word] = passes[cells[word]];
  return mask;
}

/** These two change the first mask, which spares a large corpus many copies. */
export function either(mask, other) {
  for (let word = 0; word < mask.length; word++) mask[word] |= other[word];
  return mask;
}

export function both(mask, other) {
  for (let word = 0; word < mask.length; word++) mask[word] &= other[word];
  return mask;
}

function opposite(mask) {
  for (let word = 0; word < mask.length; word++) mask[word] ^= 1;
  return mask;
}

async function ofHeads(mask) {
  const { values, cells } = await column("head");
  const { starts } = sentences;
  const result = new Uint8Array(mask.length);
  for (let place = 0; place + 1 < starts.length; place++) {
    for (let word = starts[place]; word < starts[place + 1]; word++) {
      const head = values[cells[word]];
      if (head) result[word] = mask[starts[place] + head - 1];
    }
  }
  return result;
}

/** The words that pass a test in one column, or in a second if the first is empty for them. */
export async function withFallback(name, fallback, test) {
  const own = maskOf(name, (value) => value && test(value));
  const [lacking, other] = await Promise.all([maskOf(name, (value) => !value), maskOf(fallback, test)]);
  return either(await own, both(lacking, other));
}

function fieldMask(name, feature, fits) {
  if (feature) {
    const has = (list) => list.some(([key, value]) => key === feature && [value, ...value.split(",")].some(fits));
    return Promise.all([maskOf("features", has), maskOf("misc", has)]).then((masks) => masks.reduce(either));
  }
  if (name === "tag") return withFallback("tag", "fine_tag", fits);
  if (name !== "feature") return maskOf(name.replace("-", "_"), fits);
  return maskOf("features", (list) => list.some(([key, value]) => fits(value ? `${key}=${value}` : key)));
}

function comparison(field, operator, value) {
  const [given, ...rest] = field.replace(/^head\./, "").split(".");
  const [name, feature] = [Object.hasOwn(ALIASES, given) ? ALIASES[given] : given, rest.join(".")];
  if (!FIELDS.includes(name) || (feature && name !== "feature")) {
    throw new SyntaxError(`“${field}” is no field; choose from ${FIELDS.join(", ")} and feature.NAME`);
  }
  const pattern = operator.includes("~") && wholePattern(value);
  const fits = (text) => (pattern ? pattern.test(text.normalize()) : text.normalize() === value);
  return async () => {
    const found = await fieldMask(name, feature, fits);
    const mask = operator[0] === "!" ? opposite(found) : found;
    return field.startsWith("head.") ? ofHeads(mask) : mask;
  };
}

const joined = (conditions, join) => async () => (await Promise.all(conditions.map((each) => each()))).reduce(join);

/** Throws a SyntaxError for the reader. */
export function parseQuery(text) {
  let at = 0;

  function take(pattern) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function fail(expected) {
    const rest = text.slice(at).trim();
    throw new SyntaxError(`expected ${expected} at ${rest ? `“${rest}”` : "the end"}`);
  }

  function alternatives() {
    const groups = [[operand()]];
    for (;;) {
      if (take(/\s*or\b/y)) groups.push([]);
      else if (!take(/\s*and\b/y)) return joined(groups.map((group) => joined(group, both)), either);
      groups.at(-1).push(operand());
    }
  }

  function operand() {
    if (take(/\s*not\b/y)) {
      const inner = operand();
      return async () => opposite(await inner());
    }
    if (take(/\s*\(/y)) {
      const inner = alternatives();
      return take(/\s*\)/y) ? inner : fail("“)”");
    }
    const [, field, operator, value] = take(CONDITION) ?? fail("a condition such as tag=NOUN");
    const quote = value.length > 1 && /^["']/.test(value) && value.at(-1) === value[0] && value[0];
    const bare = quote ? value.slice(1, -1).replaceAll(quote + quote, quote) : value;
    return comparison(field, operator, bare.normalize());
  }

  const condition = alternatives();
  return text.slice(at).trim() ? fail("“and” or “or”") : condition;
}
