// Regular expressions as --where takes them, which is Python's way, in JavaScript's.

const LETTER = String.raw`\p{L}\p{N}_`;
const AFTER = `(?<=[${LETTER}])`;
const NOT_AFTER = `(?<![${LETTER}])`;
const IN_A_SET = { w: LETTER, d: String.raw`\p{Nd}`, D: String.raw`\P{Nd}`, "-": "\\-" };
const ALONE = {
  ...IN_A_SET,
  w: `[${LETTER}]`,
  W: `[^${LETTER}]`,
  b: `(?:${AFTER}(?![${LETTER}])|${NOT_AFTER}(?=[${LETTER}]))`,
  B: `(?:${AFTER}(?=[${LETTER}])|${NOT_AFTER}(?![${LETTER}]))`,
  A: "^",
  Z: "$",
  "-": "-",
};
const SET = String.raw`\[\^?\]?(?:\\.|[^\]\\])*\]`;
const TOKEN = new RegExp(String.raw`\\U[\da-fA-F]{8}|\\.|${SET}|\{\d*,?\d*\}|\(\?P<|\(\?P=\w+\)|[{}\]]`, "gsu");

function escaped(token, meanings) {
  const sign = token.slice(1);
  if (sign.length === 9) return `\\u{${sign.slice(1)}}`;
  return meanings[sign] ?? (/[\w^$\\.*+?()[\]{}|/]/.test(sign) && sign !== "_" ? token : sign);
}

function set(token) {
  const [, not, members] = /^\[(\^?)(.*)\]$/s.exec(token);
  const own = members.replace(/\\U[\da-fA-F]{8}|\\.|\]/gsu, (each) =>
    each === "\\W" ? "" : each === "]" ? "\\]" : escaped(each, IN_A_SET),
  );
  // A set cannot hold the opposite of another, as [^\W\d] has it.
  if (!/(?<!\\)\\W/.test(members)) return `[${not}${own}]`;
  return not ? `(?:(?![${own}])[${LETTER}])` : `(?:[${own}]|[^${LETTER}])`;
}

function translated(token) {
  if (token[0] === "\\") return escaped(token, ALONE);
  if (token[0] === "[") return set(token);
  if (token === "(?P<") return "(?<";
  if (token[0] === "(") return `\\k<${token.slice(4, -1)}>`;
  return token === "{}" ? "\\{\\}" : token.length === 1 ? `\\${token}` : token.replace("{,", "{0,");
}

/** One that must match a whole value. */
export function wholePattern(source) {
  const posix = /(?<!\\)\[:[a-z]+:\]/.exec(source);
  if (posix) throw new SyntaxError(`${posix[0]} is not known here; write \\w, \\d or a range such as [a-z]`);
  const [, flags = "", rest] = /^(?:\(\?([isu]+)\))?(.*)$/s.exec(source);
  try {
    const inner = new RegExp(rest.replace(TOKEN, translated), "u");
    return new RegExp(`^(?:${inner.source})$`, `u${flags.replaceAll("u", "")}`);
  } catch {
    throw new SyntaxError(`“${source}” is no regular expression`);
  }
}
