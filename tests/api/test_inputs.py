import pytest

import atlas
from atlas import Sentence, Word
from tests.samples import DATA, EXAMPLES, saved

FOREST = EXAMPLES / "forest.conllu"


def test_sentences_and_files_keep_their_order():
    owl = atlas.read(FOREST, ids="owl")[0]
    sentences = atlas.read([owl, FOREST, owl])
    assert [s.id for s in sentences] == ["owl", *(s.id for s in atlas.read(FOREST)), "owl"]
    assert [s.position for s in sentences] == list(range(1, 11))


def test_hand_built_sentences_with_numbers_get_positions():
    loops = [Sentence((Word("a", head=1),), id=name, number=k) for name, k in (("x", 7), ("y", 9))]
    assert [(s.position, s.number) for s in atlas.read(loops)] == [(1, 7), (2, 9)]
    assert {finding["id"] for finding in atlas.check(loops, ids="y")} == {"y"}


def test_sentences_from_an_earlier_reading_keep_their_places():
    assert [(s.position, s.number) for s in atlas.read(atlas.read(FOREST)[3:5])] == [(4, 4), (5, 5)]


def test_every_kind_of_finding_is_known_whatever_the_input(cli):
    listed = cli("check", "--list-checks")[1].replace(",", " ").split()
    assert {finding["kind"] for finding in atlas.check(DATA / "broken.conllu")} <= set(listed)
    assert "bad-id" in listed and cli("check", FOREST, "--skip", "bad-id,order-tie")[0] == 0


@pytest.mark.parametrize(
    ("query", "message"),
    [('form~"a{99999999999}"', "no regular expression"), ("form~[[:alpha:]]+", r"\[:alpha:\] is not known")],
)
def test_odd_regular_expressions(query, message):
    with pytest.raises(atlas.AtlasError, match=message):
        atlas.read(FOREST, where=query)
    assert len(atlas.read(FOREST, where="form~[[a&&]")) == 1  # Python warns of this one


def test_a_version_in_quotes_is_not_taken_for_a_later_one(tmp_path):
    with pytest.raises(atlas.AtlasError, match="version must be a whole number without quotes"):
        atlas.draw(FOREST, tmp_path / "f.svg", layout=saved(tmp_path, 'version = "1"'))


def test_deep_brackets_are_not_taken_for_many_words(tmp_path):
    with pytest.raises(atlas.AtlasError, match="nested more than 1,000 deep"):
        atlas.read(saved(tmp_path, "(S " * 100_000 + "(N a)" + ")" * 100_000), format="penn")
