// Under --watch a small script beside the page names the page's newest version, and any trouble.
import { notePlace } from "atlas/address";
import { showTrouble } from "atlas/dom";
import { runScript, settings } from "atlas/store";

const PAUSE = 300;
const MOST_MISSES = 20; // after which the watch has ended, or the page was sent elsewhere
const [file, version] = settings.watched;
let misses = 0;

globalThis.atlasStamp = ([newest, trouble]) => {
  showTrouble(trouble);
  if (newest && newest !== version) {
    notePlace();
    location.reload();
  }
};

async function ask() {
  try {
    await runScript(`./${encodeURIComponent(file)}?${Date.now()}`);
    misses = 0;
  } catch {
    misses += 1;
  }
  if (misses < MOST_MISSES) setTimeout(ask, misses ? 10 * PAUSE : PAUSE);
}

ask();
