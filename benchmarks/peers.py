"""Other tools' ways from CoNLL-U to PDF, each as one process for speed.py. They write where they run."""

import subprocess
import sys
from pathlib import Path

TIKZ_SENTENCES = 100


def blocks(treebank: str) -> list[str]:
    return Path(treebank).read_text(encoding="utf-8").strip().split("\n\n")


def displacy(treebank: str) -> None:
    from spacy import displacy

    names = []
    for number, block in enumerate(blocks(treebank)):
        rows = [cells for line in block.split("\n") if (cells := line.split("\t"))[0].isdigit()]
        links = [(int(row[0]) - 1, int(row[6]) - 1, row[7]) for row in rows if row[6] != "0"]
        tree = {
            "words": [{"text": row[1], "tag": row[3]} for row in rows],
            "arcs": [
                {"start": min(word, head), "end": max(word, head), "label": label}
                | {"dir": "left" if word < head else "right"}
                for word, head, label in links
            ],
        }
        names.append(f"{number}.svg")
        Path(names[-1]).write_text(displacy.render(tree, manual=True), encoding="utf-8")
    subprocess.run(["rsvg-convert", "-f", "pdf", "-o", "displacy.pdf", *names], check=True)


def tikz(treebank: str) -> None:
    part = "\n\n".join(blocks(treebank)[:TIKZ_SENTENCES]) + "\n\n"
    udapy = Path(sys.executable).with_name("udapy")
    source = subprocess.run([udapy, "-q", "write.Tikz"], input=part.encode(), capture_output=True, check=True)
    Path("tikz.tex").write_bytes(source.stdout)
    # It stumbles on some characters and goes on, so the PDF is the test of success.
    subprocess.run(["pdflatex", "-interaction=batchmode", "tikz.tex"], check=False)
    Path("tikz.pdf").stat()


if __name__ == "__main__":
    try:
        {"displacy": displacy, "tikz": tikz}[sys.argv[1]](sys.argv[2])
    except Exception as error:
        print(repr(error), file=sys.stderr)
        sys.exit(2)
