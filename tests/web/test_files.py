"""What can be told of a page without a browser."""

import re

import pytest

import atlas
from tests.samples import EXAMPLES, saved

FOREST = EXAMPLES / "forest.conllu"


def test_parts_replace_only_parts(tmp_path):
    atlas.build(FOREST, tmp_path / "a.html", volume_size=2)
    atlas.build(FOREST, tmp_path / "a.html")
    assert [path.name for path in tmp_path.iterdir()] == ["a.html"]
    (tmp_path / "a-parts").mkdir()
    mine = saved(tmp_path, "mine", "a-parts/form.js")
    with pytest.raises(atlas.AtlasError, match="Tree Atlas did not write it"):
        atlas.build(FOREST, tmp_path / "a.html", volume_size=2)
    atlas.build(FOREST, tmp_path / "a.html")
    assert list(mine.parent.iterdir()) == [mine] and mine.read_text() == "mine"


def test_the_same_bytes_with_any_number_of_workers(tmp_path):
    bank = atlas.read(FOREST) * 12
    one, two = (atlas.build(bank, tmp_path / "a.html", jobs=jobs).path.read_bytes() for jobs in (1, 2))
    assert one == two and not re.search(rb"(src|href)=\"(https?:)?//", one)
