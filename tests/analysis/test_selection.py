import pytest

import atlas
from tests.samples import DATA, EXAMPLES, saved

FOREST = EXAMPLES / "forest.conllu"


def numbers(source=FOREST, **options):
    return [sentence.number for sentence in atlas.read(source, **options)]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"ids": ["owl", "oaks"]}, [1, 4]),
        ({"numbers": "2, 4–5,8-"}, [2, 4, 5, 8]),
        ({"numbers": "-2", "ids": "map"}, [1, 2, 8]),
        ({"only": "non-projective"}, [2, 4, 6]),
        ({"only": "non-projective", "max_length": 8}, [4]),
        ({"min_length": 26}, [3]),
        ({"where": "relation=acl:relcl"}, [2]),
        ({"where": "tag=ADJ and head.lemma=oak"}, [1]),
        ({"where": "lemma=owl or (form~'[Jj]ay.' and not head.tag != VERB)"}, [4, 6]),
        ({"where": 'form="n\'t"'}, [5]),
    ],
)
def test_criteria(options, expected):
    assert numbers(**options) == expected


@pytest.mark.parametrize("query", ["feature=Case=Dat", "feature.Case=Dat and head.feature.Person=3"])
def test_features(query):
    assert numbers(EXAMPLES / "scripts.conllu", where=query) == [1]


def test_broken():
    assert numbers(DATA / "broken.conllu", only="broken") == list(range(2, 11))


def test_file_of_ids_names_those_that_are_missing(tmp_path, caplog):
    assert numbers(ids_file=saved(tmp_path, "\ufeffowl\r\n\r\nelm\r\n", "ids.txt")) == [4]
    assert caplog.messages == ["no sentence has the id elm"]


def test_a_sample_is_seeded_and_in_order():
    samples = [numbers(sample=3, seed=seed) for seed in (0, 0, 1, 2)]
    assert samples[0] == samples[1] == sorted(set(samples[0])) and len(samples[0]) == 3
    assert len(set(map(tuple, samples))) > 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "colour=red"}, "unknown field 'colour'; choose from form, lemma"),
        ({"where": "tag=X and"}, "expected a condition"),
        ({"where": "(tag=X"}, r"expected '\)'"),
        ({"where": "tag=X tag=Y"}, "expected 'and' or 'or' at 'tag=Y'"),
        ({"where": "form~'('"}, "no regular expression"),
        ({"numbers": "3..5"}, "numbers and ranges"),
        ({"numbers": "5-3"}, "backwards"),
        ({"min_length": 99}, "the selection is empty: none of the 8"),
    ],
)
def test_mistakes(options, message):
    with pytest.raises(atlas.AtlasError, match=message):
        numbers(**options)


@pytest.mark.parametrize(("numbers", "chosen"), [([1, 2], [1, 2]), (range(7, 99), [7, 8]), (3, [3])])
def test_numbers_from_a_program(numbers, chosen):
    assert [s.number for s in atlas.read(EXAMPLES / "forest.conllu", numbers=numbers)] == chosen
