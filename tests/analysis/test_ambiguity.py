import json

from atlas.analysis.ambiguity import Ambiguity
from tests.depbank_examples import recover


def test_figures_and_table(tmp_path):
    ambiguity = Ambiguity()
    facts = "subj(see~0, dog~1) obj(see~0, dog~2) det_form(dog~1, the) det_form(dog~2, the) num(dog~2, pl)"
    for _ in range(2):
        ambiguity.add(recover(tmp_path, "The dog, saw, the dogs", facts))
    ambiguity.add(recover(tmp_path, "so so good", "adjunct(good~0, so~1) adjunct(good~0, so~2)"))
    figures = json.loads(json.dumps(ambiguity.figures()))
    assert (figures["tokens"], figures["attribute_tokens"], figures["sentences_tied"]) == (13, 4, 1)
    assert (figures["ambiguous_word_tokens"], figures["ambiguous_percent"]) == (6, 46.2)
    assert (figures["ambiguous_by_lemma"], figures["ambiguous_with_punctuation"]) == (10, 10)
    assert figures["table"] == {",": {"2": 2}, "the": {"2": 2}}
    assert figures["twice_in_one_sentence_only"] == 1
    assert "Ambiguous word tokens: 6 (46.2%)" in ambiguity.lines()
    assert ambiguity.lines()[-1].split() == ["the", "2"]


def test_no_sentences():
    assert Ambiguity().figures()["ambiguous_percent"] == 0
    assert Ambiguity().lines()[0].startswith("Tokens: 0")
