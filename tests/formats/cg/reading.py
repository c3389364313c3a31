import tempfile
from pathlib import Path

from atlas.formats import cg
from atlas.formats.source import Source


def read_text(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "sample.cg"
        path.write_text(text, encoding="utf-8", newline="")
        return list(cg.read(Source(str(path))))


def heads(sentence):
    return [word.head for word in sentence.words]


def forms(sentences):
    return [" ".join(word.form for word in sentence.words) for sentence in sentences]
