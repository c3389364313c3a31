"""Redraw the pictures of the gallery and the README: python examples/draw_gallery.py"""

import tempfile
from pathlib import Path

import pypdfium2

import atlas
from atlas.api.options import DrawOptions

HERE = Path(__file__).resolve().parent
FOREST, SCRIPTS, PHRASES = (HERE / name for name in ("forest.conllu", "scripts.conllu", "phrases.export"))
FIGURES: dict[str, tuple[Path, DrawOptions]] = {
    "arcs": (FOREST, {"id": "storm"}),
    "column": (FOREST, {"id": "survey", "width": "12cm"}),
    "enhanced": (FOREST, {"id": "beeches", "enhanced": True}),
    "where": (FOREST, {"id": "moss", "where": "relation=conj"}),
    "tree": (FOREST, {"id": "acorns", "style": "tree"}),
    "phrase": (PHRASES, {"number": 1}),
    "secondary": (PHRASES, {"number": 2}),
    "german": (SCRIPTS, {"id": "german", "rows": "lemma,features,gloss,translation"}),
    **{
        name: (SCRIPTS, {"id": name, "rows": "translit,gloss,translation"})
        for name in ("greek", "arabic", "hindi", "chinese")
    },
}


def main() -> None:
    for name, (source, options) in FIGURES.items():
        atlas.draw(source, HERE.parent / "docs" / "gallery" / f"{name}.png", dpi=150, **options)
    with tempfile.TemporaryDirectory() as folder:
        book = atlas.build(FOREST, Path(folder, "forest.pdf"), title="A forest in eight sentences")
        document = pypdfium2.PdfDocument(book.path)
        page = document[2].render(scale=4).to_pil().reduce(2).quantize(64)
        page.save(HERE.parent / "output" / "readme-page.png", optimize=True)
        document.close()


if __name__ == "__main__":
    main()
