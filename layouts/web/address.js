// The address holds what is shown, and the history entry holds how far it is scrolled.
import { byId } from "atlas/dom";

/** `#s12` is short for `#at=s12`. */
export function readState() {
  const text = location.hash.slice(1);
  return text && !text.includes("=") ? { at: text } : Object.fromEntries(new URLSearchParams(text));
}

export function addressOf(state) {
  const pairs = Object.entries(state).filter(([, value]) => value);
  return `#${pairs.length === 1 && state.at ? state.at : new URLSearchParams(pairs)}`;
}

export const barBottom = () => Math.max(byId("bar").getBoundingClientRect().bottom, 0);

/** Note the first item of a list that can be seen, for a reload or for the way back. */
export function notePlace() {
  const items = document.querySelectorAll("main > section:not([hidden]) [data-index]");
  const top = barBottom();
  const first = [...items].find((item) => item.getBoundingClientRect().bottom > top);
  const offset = first?.getBoundingClientRect().top;
  const isInList = first && (offset <= top || first.dataset.index !== "0");
  const target = first?.querySelector(".sentence")?.id;
  history.replaceState(isInList ? { index: Number(first.dataset.index), target, offset } : { scrollY }, "");
}
