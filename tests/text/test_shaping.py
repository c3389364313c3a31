import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from atlas.messages import AtlasError
from atlas.text import user_fonts
from atlas.text.missing import missing_font_message
from atlas.text.scripts import runs_right_to_left
from atlas.text.shaping import Shaper
from atlas.text.stack import FontChoice
from atlas.text.wrapping import elide, wrap
from tests.layout.ink import shaper


def letters(text, **options):
    return [cluster.text for cluster in shaper().shape(text, "serif", **options).clusters()]


def test_a_ligature_keeps_all_its_letters():
    assert letters("office") == ["o", "ffi", "c", "e"]


def test_a_vowel_sign_stands_before_its_consonant_and_conjuncts_form():
    (syllable,) = shaper().shape("कि", "serif").clusters()
    assert (
        syllable.glyphs[-1][0] == syllable.font.harfbuzz.get_nominal_glyph(ord("क")) != syllable.glyphs[0][0]
    )
    (conjunct,) = shaper().shape("क्ष", "serif").clusters()
    assert len(conjunct.glyphs) == 1


def test_latin_and_digits_keep_their_order_in_right_to_left_text():
    assert "".join(letters("אב PDF 12 גד")) == "דג PDF 12 בא"


@given(
    st.text("AVTWYLfijro.,-'1 éå", min_size=1, max_size=12),
    st.sampled_from(["serif", "sans", "serif-italic"]),
)
def test_kerning_by_pairs_is_as_wide_as_full_shaping(text, face):
    assert shaper().shape(text, face).width == pytest.approx(
        shaper().shape(text, face, False).width, abs=0.001
    )


@pytest.mark.parametrize(
    "word",
    [
        "δένδρον",
        "дерево",
        "شجرة",
        "עץ",
        "পাখি",
        "மரம்",
        "ต้นไม้",
        "ዛፍ",
        "森林",
        "나무",
        "ծառ",
        "ხე",
        "ઝાડ",
        "ਰੁੱਖ",
        "ಮರ",
        "മരം",
        "ଗଛ",
        "ගස",
        "🌳",
    ],
)
def test_packaged_fonts_cover(word):
    own = Shaper()
    assert all(glyph for cluster in own.shape(word, "serif").clusters() for glyph, _, _ in cluster.glyphs)
    assert not own.missing


def test_a_missing_character_is_a_box_and_names_a_font():
    own = Shaper()
    (box,) = own.shape("ᚠ", "serif").clusters()
    assert box.font.outline(box.glyphs[0][0])
    assert "U+16A0" in missing_font_message(own.missing)
    assert box.font.outline(0x16A0) != box.font.outline(0x16A1)


@pytest.mark.parametrize(
    ("char", "remedy"),
    [
        ("ⲁ", "Noto Sans Coptic"),
        ("ཀ", "Noto Serif Tibetan"),
        ("ܐ", 'the extra "fonts"'),
        ("\U0010fffd", "a font that does"),
    ],
)
def test_the_warning_names_a_font_that_has_the_character(char, remedy):
    assert f"install {remedy}" in missing_font_message({char})


def test_the_users_font_comes_first_by_file_or_family(tmp_path, monkeypatch):
    shutil.copy(shaper().stack.first("sans").path, tmp_path / "mine.ttf")
    monkeypatch.setattr(user_fonts, "system_font_folders", lambda: [str(tmp_path)])
    for name in (str(tmp_path / "mine.ttf"), "noto sans"):
        assert Shaper(FontChoice((name,))).shape("a", "serif").fonts[0].path == str(tmp_path / "mine.ttf")
    (tmp_path / "junk.ttf").write_text("no font")
    for name, message in ((str(tmp_path / "junk.ttf"), "not a TrueType"), ("Nonesuch", "neither a file")):
        with pytest.raises(AtlasError, match=message):
            Shaper(FontChoice((name,)))


@pytest.mark.parametrize(
    "text", ["an old oak " * 9, "森林裡有很多老樹。" * 9, "x" * 200, "شجرة في الغابة " * 9]
)
def test_wrapping_keeps_every_character_within_the_width(text):
    lines = wrap(shaper(), text, "serif", 12.0)
    assert len(lines) > 2 and all(line.width <= 12.01 for line in lines)
    assert "".join(line.text for line in lines).replace(" ", "") == text.replace(" ", "")


def test_eliding_shows_both_ends():
    shaped = elide(shaper(), "start" + "m" * 99 + "end", "serif", 10.0)
    assert 9 < shaped.width <= 10 and shaped.text.startswith("start") and "…" in shaped.text[:-3]


def test_direction_follows_the_language_or_else_most_words():
    assert runs_right_to_left(["Microsoft", "Word", "برنامج"], "ar")
    assert not runs_right_to_left(["the", "word", "برنامج"], "en")
    assert runs_right_to_left(["PDF", "ملف", "كبير"], "")
