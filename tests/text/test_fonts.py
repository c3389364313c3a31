"""Users' fonts, made here from parts of the packaged ones."""

import struct
from pathlib import Path

import pytest
import uharfbuzz as hb

import atlas
from atlas.text import user_fonts
from atlas.text.shaping import Shaper
from atlas.text.stack import FontChoice
from tests.layout.ink import shaper
from tests.samples import conllu, page_texts, saved


def packaged(text, face="serif"):
    return Path(shaper().shape(text, face).fonts[0].path)


def copied(folder, source, name="mine.ttf"):
    (folder / name).write_bytes(source.read_bytes())
    return str(folder / name)


def files_of(own, text, face="serif"):
    return [Path(cluster.font.path).name for cluster in own.shape(text, face).clusters()]


def subset(source, text):
    wanted = hb.SubsetInput()
    wanted.unicode_set.update(set(map(ord, text)))
    return hb.subset(hb.Face(hb.Blob.from_file_path(source)), wanted).blob.data


def collection(*fonts):
    starts, body = [], b""
    for font in map(bytearray, fonts):
        starts.append(12 + 4 * len(fonts) + len(body))
        for table in range(int.from_bytes(font[4:6])):
            struct.pack_into(
                ">I", font, 20 + 16 * table, struct.unpack_from(">I", font, 20 + 16 * table)[0] + starts[-1]
            )
        body += font
    return struct.pack(f">4sII{len(fonts)}I", b"ttcf", 0x10000, len(fonts), *starts) + body


@pytest.mark.parametrize("char", ["🌳", "ש", "森"])
def test_a_font_for_one_script_takes_nothing_else(tmp_path, char):
    own = Shaper(FontChoice((copied(tmp_path, packaged(char)),)))
    assert files_of(own, char) == ["mine.ttf"]
    assert "mine.ttf" not in files_of(own, "oak 12 #,") + files_of(own, "δέ")


def test_a_font_for_all_text_leaves_the_italics(tmp_path):
    own = Shaper(FontChoice((copied(tmp_path, packaged("a", "sans")),)))
    assert files_of(own, "a") == ["mine.ttf"] and own.shape("a", "serif-italic").fonts[0].slant


def test_every_face_of_a_collection_is_read(tmp_path, monkeypatch):
    hebrew, armenian = "".join(map(chr, range(0x5D0, 0x5EB))), "".join(map(chr, range(0x561, 0x587)))
    (tmp_path / "both.ttc").write_bytes(
        collection(subset(packaged("ש"), hebrew), subset(packaged("ծ"), armenian))
    )
    assert files_of(Shaper(FontChoice((str(tmp_path / "both.ttc"),))), "שծ") == ["both.ttc"] * 2
    monkeypatch.setattr(user_fonts, "system_font_folders", lambda: [str(tmp_path)])
    assert files_of(Shaper(FontChoice(("Noto Sans Armenian",))), "ծ") == ["both.ttc"]


def test_a_licence_that_forbids_embedding_is_told(tmp_path, caplog):
    font = bytearray(packaged("ծ").read_bytes())
    struct.pack_into(">H", font, struct.unpack_from(">I", font, font.index(b"OS/2") + 8)[0] + 8, 2)
    (tmp_path / "closed.ttf").write_bytes(font)
    atlas.draw(saved(tmp_path, conllu("ծ/X/0/root")), tmp_path / "f.pdf", fonts=tmp_path / "closed.ttf")
    assert "closed.ttf: its licence forbids embedding" in caplog.text


def test_no_system_fonts(tmp_path, monkeypatch):
    monkeypatch.setattr(
        user_fonts, "system_font_folders", lambda: pytest.fail("the system's fonts were searched")
    )
    source = saved(tmp_path, conllu("ⲁ/X/0/root"))
    assert "ⲁ" in page_texts(atlas.build(source, tmp_path / "b.pdf", no_system_fonts=True).path)[2]


def test_boxes_get_the_transliteration(tmp_path):
    def text(form):
        word = atlas.Word(form, head=0, misc=(("Translit", "shen"),))
        return page_texts(atlas.draw(atlas.Sentence((word,)), tmp_path / "f.pdf"))[0]

    assert "shen" in text("ϣⲏⲛ") and "shen" not in text("дуб")
