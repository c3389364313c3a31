"""What saves paper, and what finds the way through it."""

import re

import pikepdf
import pypdfium2
import pytest

import atlas
from atlas.corpus.naming import default_title
from tests.samples import EXAMPLES, conllu, page_texts, saved, tree


def places(path, *words):
    document = pypdfium2.PdfDocument(path)
    text = document[2].get_textpage()
    boxes = [text.get_charbox(text.search(word).get_next()[0], loose=True) for word in words]
    document.close()
    return [(round(left), round(bottom)) for left, bottom, _, _ in boxes]


def test_short_sentences_stand_side_by_side_in_reading_order(tmp_path):
    source = saved(tmp_path, conllu("ash/X/0/root", "elm/X/0/root", "yew/X/0/root"))
    (ax, ay), (ex, ey), (yx, yy) = places(atlas.build(source, tmp_path / "b.pdf").path, "ash", "elm", "yew")
    assert ay == ey > yy and ax == yx < ex
    layout = saved(tmp_path, "[diagram]\nside_by_side = false", "mine.toml")
    (ax, ay), (ex, ey) = places(atlas.build(source, tmp_path / "b.pdf", layout=layout).path, "ash", "elm")
    assert ax == ex and ay > ey
    source = saved(tmp_path, conllu("עץ/X/0/root", "יער/X/0/root"))
    (first, _), (second, _) = places(atlas.build(source, tmp_path / "b.pdf").path, "s1", "s2")
    assert first > second


def test_a_sentence_breaks_between_its_rows_only_to_save_much_paper(tmp_path):
    def continued(length):
        book = atlas.build([tree(*range(length))] * 6, tmp_path / "b.pdf")
        return "continued" in "".join(page_texts(book.path)[2:-1])

    assert continued(200) and not continued(25)


@pytest.mark.parametrize("concordance", ["true", "false"])
def test_an_empty_appendix_takes_a_line(tmp_path, concordance):
    layout = saved(tmp_path, f"[parts]\nconcordance = {concordance}", "mine.toml")
    texts = page_texts(
        atlas.build(EXAMPLES / "forest.conllu", tmp_path / "b.pdf", ids="oaks", layout=layout).path
    )
    assert len(texts) == (4 if concordance == "true" else 3)
    assert "Appendix A: Non-projective sentences. None." in texts[-1]
    assert f"Non-projective sentences {len(texts) - 2}" in texts[1]


def documents(folder, count, length):
    body = conllu(*["oak/X/0/root"] * length)
    return saved(folder, "".join(f"# newdoc id = tale{k}\n{body}" for k in range(1, count + 1)))


@pytest.mark.parametrize(("count", "length", "line"), [(2, 9, r"tale2 \d"), (12, 4, r"45–48 tale12 \d")])
def test_contents_follow_documents(tmp_path, count, length, line):
    assert re.search(
        line, page_texts(atlas.build(documents(tmp_path, count, length), tmp_path / "b.pdf").path)[1]
    )


def test_many_documents_are_only_bookmarks_and_tiny_ones_not_even_that(tmp_path):
    for length, is_marked in ((4, True), (1, False)):
        path = atlas.build(documents(tmp_path, 100, length), tmp_path / "b.pdf", numbers="2-").path
        with pikepdf.open(path) as pdf, pdf.open_outline() as outline:
            titles = [item.title for item in outline.root[2].children[0].children]
        assert ("tale1" in titles) == is_marked and "tale" not in page_texts(path)[1]


@pytest.mark.parametrize(
    ("folder", "readme", "names", "title"),
    [
        ("UD_Chinese-GSDSimp", "", ["zh_gsdsimp-ud-test"], "Chinese GSDSimp, test"),
        ("data", "The GSDSimp corpus, or gsdsimp.", ["zh_gsdsimp-ud-test"], "Chinese GSDSimp, test"),
        ("data", "# UD_Ancient_Hebrew-PTNK", ["hbo_ptnk-ud-dev", "hbo_ptnk-ud-test"], "Ancient Hebrew PTNK"),
        ("data", "", ["qxx_forest-ud-dev"], "Forest (qxx), dev"),
        ("data", "", ["notes"], "notes"),
    ],
)
def test_the_default_title(tmp_path, folder, readme, names, title):
    (tmp_path / folder).mkdir()
    saved(tmp_path / folder, readme, "README.md")
    assert default_title(names[0], [str(tmp_path / folder / f"{name}.conllu") for name in names]) == title
