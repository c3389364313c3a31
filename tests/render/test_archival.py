"""Every PDF is PDF/A-2b."""

from io import BytesIO

import pikepdf
import pytest
from pikepdf import pdfa
from PIL import Image, ImageCms
from reportlab import rl_config

import atlas
from atlas.render.pdf.archival import srgb_profile
from tests.samples import DATA, EXAMPLES, conllu, saved

FOREST = EXAMPLES / "forest.conllu"
WRITERS = {
    "book": lambda path: atlas.build([FOREST, EXAMPLES / "scripts.conllu"], path, statistics=True),
    "hard cases": lambda path: atlas.build(DATA / "drawing.conllu", path, max_length=30, style="tree"),
    "odd title": lambda path: atlas.build(FOREST, path, title="<&森> \x01" * 9, author="A & B", lang="sv"),
    "volumes": lambda path: atlas.build(FOREST, path, volume_size=4, page_prefix="Ω-", layout="two-sided"),
    "review": lambda path: atlas.check(DATA / "broken.conllu", path),
    "comparison": lambda path: atlas.compare(FOREST, FOREST, path),
    "figure": lambda path: atlas.draw(FOREST, path, id="owl"),
    "tiny figure": lambda path: atlas.draw(saved(path.parent, conllu("i/_/_/_")), path, rows="none"),
}


def faults(path):
    return [str(finding) for finding in pdfa.validate_written(path, "2b").findings]


@pytest.mark.parametrize("name", WRITERS)
def test_it_validates(tmp_path, name):
    WRITERS[name](tmp_path / "out.pdf")
    paths = list(tmp_path.glob("*.pdf"))
    assert paths and [fault for path in paths for fault in faults(path)] == []


def test_the_validator_can_fail(tmp_path):
    with pikepdf.open(atlas.draw(FOREST, tmp_path / "f.pdf", id="owl")) as pdf:
        del pdf.Root.OutputIntents
        pdf.save(tmp_path / "g.pdf")
    assert faults(tmp_path / "g.pdf")


def test_the_colour_profile_is_srgb():
    colours = Image.new("RGB", (1, 1), "#b3261e")
    ours = ImageCms.ImageCmsProfile(BytesIO(srgb_profile()))
    converted = ImageCms.profileToProfile(colours, ours, ImageCms.createProfile("sRGB"))
    assert converted.getpixel((0, 0)) == pytest.approx((0xB3, 0x26, 0x1E), abs=1)


def test_no_date_no_helvetica_and_no_global_setting_changed(tmp_path):
    before = rl_config.useA85, rl_config.invariant
    data = atlas.build(FOREST, tmp_path / "book.pdf").path.read_bytes()
    assert not [word for word in (b"Helvetica", b"ASCII85", b"CreationDate") if word in data]
    assert (rl_config.useA85, rl_config.invariant) == before
