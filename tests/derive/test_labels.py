import pytest

from atlas.derive.labels import load_label_rules
from atlas.messages import AtlasError
from atlas.resources import folder
from benchmarks.head_rules import read
from tests.derive.bracketed import tree

RULES = load_label_rules("talbanken")


@pytest.mark.parametrize(
    ("phrase", "label"),
    [
        ("AA:[? MS:a PR:b]", "ROOT"),
        ("AA:[? PR:a FV:b]", "PP"),
        ("AA:[? SS:a IV:b]", "S"),
        ("+F:[? ++:a IV:b]", "S"),
        ("AA:[? IM:a DT:b]", "VP"),
        ("VO:[? DT:a OO:b]", "VP"),
        ("AA:[? AT:a HD:b/AJ]", "NP"),
        ("DT:[? AA:a HD:b/RO]", "NP"),
        ("PR:[? HD:a/NN HD:b/ID]", "XP"),
        ("AA:[? CA:a/AB HD:b/NNDDSS]", "NP"),
        ("OO:[? AA:a HD:b/AJ]", "NP"),
        ("AT:[? AA:a/AB HD:b/TP]", "AP"),
        ("TA:[? HD:a/AB HD:b/ID]", "AVP"),
        ("SS:[? AA:a TA:b]", "NP"),
        ("AA:[? AA:a TA:b]", "XP"),
        ("SS:[NAC FV:a]", "NAC"),
        ("SS:[? CJ:a/PN ++:och/++ CJ:[? DT:b HD:c]]", "CNP"),
        ("SS:[? CJ:a/RO CJ:b/RO]", "CXP"),
        ("SS:[? CJ:a/AJ CJ:[? CJ:b/AJ CJ:c/AJ]]", "CAP"),
        ("SS:[? CJ:[? PR:a HD:b] CJ:[? PR:a HD:b]]", "CPP"),
        ("SS:[? CJ:a/AB CJ:b/AB]", "CAVP"),
        ("SS:[? CJ:[? SS:a FV:b] CJ:[? SS:a FV:b]]", "CS"),
        ("SS:[? CJ:a/HV CJ:b/VV]", "CVP"),
        ("SS:[? CJ:a/NN CJ:b/AB]", "CONJP"),
        ("SS:[? CJ:a/EN CJ:b/NN]", "CONJP"),
    ],
)
def test_each_rule(phrase, label):
    assert RULES.apply(tree(f"[? {phrase}]")).phrases[-2].category == label


def test_a_changed_copy_relabels(tmp_path):
    path = tmp_path / "mine.toml"
    shipped = (folder("rules/labels") / "talbanken.toml").read_text(encoding="utf-8")
    path.write_text(
        shipped.replace('{ child = "PR", label = "PP" }', '{ child = "PR", tag = "*", label = "PrP" }')
    )
    sentence = load_label_rules(path).apply(tree("[S FV:bo RA:[PP PR:i HD:Lund]]"))
    assert [phrase.category for phrase in sentence.phrases] == ["PrP", "S"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("heads = []", "1: unknown key 'heads'; choose from version, phrases"),
        ("version = 1", "1: no rules"),
        ('phrases = [\n  { child = "PR" },\n]', '2: rule 1 of phrases: "label" is missing'),
        ('phrases = [{ label = "X" }]\ntag_length = 0', '2: "tag_length" must be a whole number'),
    ],
)
def test_a_wrong_file_is_named_with_its_line(tmp_path, text, message):
    path = tmp_path / "mine.toml"
    path.write_text(text)
    with pytest.raises(AtlasError) as error:
        load_label_rules(path)
    assert str(error.value).startswith(f"{path}:{message}")


def test_the_released_labels_are_restored(shared_data):
    sentences = read(str(shared_data / "tiger-xml/talbanken05-TalbankenBeg.xml"))
    assert sum(len(sentence.phrases) for sentence in sentences) == 564 + 30
    for sentence in sentences:
        bare = tuple(phrase._replace(category="") for phrase in sentence.phrases)
        assert RULES.apply(sentence._replace(phrases=bare)) == sentence
