"""How many of a book's two-word phrases each PDF viewer can find.

    npm install pdfjs-dist
    python benchmarks/search.py hi_pud-ud-test.conllu he_iahltwiki-ud-test.conllu

Firefox's engine, pdf.js, runs in Node.js from under the working folder. Poppler needs pdftotext.
"""

import re
import subprocess
import sys
import tempfile
import unicodedata
from itertools import pairwise
from pathlib import Path

import pypdfium2

import atlas

SENTENCES = 150
PDF_JS = """
const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
const pdf = await pdfjs.getDocument({ url: process.argv[1], verbosity: 0 }).promise;
for (let number = 1; number <= pdf.numPages; number++) {
  const { items } = await (await pdf.getPage(number)).getTextContent({ disableNormalization: true });
  console.log(items.map((item) => item.str + (item.hasEOL ? "\\n" : "")).join(""));
}
"""


def plain(text: str) -> str:
    text = re.sub("[\u200e\u200f\u202a-\u202e]", "", unicodedata.normalize("NFKC", text))
    return " ".join(text.split())


def texts(path: Path) -> dict[str, str]:
    return {
        "pdf.js": subprocess.check_output(["node", "--input-type=module", "-e", PDF_JS, path], text=True),
        "pdfium": "\n".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)),
        "poppler": subprocess.check_output(["pdftotext", path, "-"], text=True),
    }


def main() -> None:
    for treebank in sys.argv[1:]:
        sentences = atlas.read(treebank)[:SENTENCES]
        pairs = (pair for sentence in sentences for pair in pairwise(sentence.text.split()))
        phrases = [plain(" ".join(pair)) for pair in pairs]
        with tempfile.TemporaryDirectory() as folder:
            found = texts(atlas.build(sentences, Path(folder, "book.pdf")).path)
        shares = []
        for viewer, text in found.items():
            text = plain(text)
            shares.append(f"{viewer} {100 * sum(phrase in text for phrase in phrases) / len(phrases):.1f}%")
        print(f"{Path(treebank).name:<34}", *shares, sep="  ")


if __name__ == "__main__":
    main()
