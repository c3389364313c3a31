"""Redraw the pictures of the manual and the README: python examples/draw_gallery.py

The pictures of web pages need the `browser` extra and Chromium.
"""

import shutil
import tempfile
from contextlib import chdir
from io import BytesIO
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import sync_playwright

import atlas
from atlas.api.options import DrawOptions

HERE = Path(__file__).resolve().parent
FOREST, SCRIPTS, PHRASES = (HERE / name for name in ("forest.conllu", "scripts.conllu", "phrases.export"))
IMAGES, TITLE = HERE.parent / "docs" / "images", "A forest in eight sentences"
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


def save(image: Image.Image, path: Path) -> None:
    image.convert("RGB").quantize(96, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def page_of(book: Path, index: int, share: float = 1.0) -> Image.Image:
    """A page, or so much of it from the top."""
    document = pypdfium2.PdfDocument(book)
    page: Image.Image = document[index].render(scale=4).to_pil().reduce(2)
    document.close()
    return page.crop((0, 0, page.width, round(page.height * share)))


def draw_books(folder: Path) -> None:
    book = atlas.build(FOREST, folder / "forest.pdf", title=TITLE).path
    save(page_of(book, 2), HERE.parent / "output" / "readme-page.png")
    request = "pattern { V -[nsubj]-> S; V -[obj]-> O }"
    appendix = atlas.build(
        FOREST,
        folder / "a.pdf",
        match=request,
        group_by="V.lemma",
        layout="appendix",
        title="Transitive verbs",
    )
    save(page_of(appendix.path, 0, 0.265), IMAGES / "appendix.png")
    atlas.draw(FOREST, IMAGES / "figure.png", id="storm", words="1-8", mark_arcs="acl=blue", dpi=150)


def draw_web_pages(folder: Path) -> None:
    atlas.build(FOREST, folder / "forest.html", title=TITLE)
    with chdir(HERE.parent):  # a finding shows its file's name as it was given
        atlas.check("examples/draft.conllu", folder / "review.html", reference=FOREST)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 940, "height": 1330}, device_scale_factor=1.27)
        page.goto((folder / "forest.html").as_uri())
        page.locator("#s2 svg a").nth(7).hover()
        save(Image.open(BytesIO(page.screenshot())), HERE.parent / "output" / "readme-web.png")
        page.goto((folder / "review.html").as_uri())
        save(Image.open(BytesIO(page.locator("article").screenshot())), IMAGES / "review.png")


def main() -> None:
    for name, (source, options) in FIGURES.items():
        atlas.draw(source, HERE.parent / "docs" / "gallery" / f"{name}.png", dpi=150, **options)
    with tempfile.TemporaryDirectory() as folder:
        draw_books(Path(folder))
        draw_web_pages(Path(folder))


if __name__ == "__main__":
    main()
