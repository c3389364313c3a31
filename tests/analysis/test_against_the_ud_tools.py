"""UD's own validator and scorer are the oracles for the `ud` profile and for `compare`."""

import random
import re
import subprocess
import sys
from io import StringIO
from pathlib import Path

import pytest

import atlas
from atlas.analysis.checks.profile_files import load_profile
from atlas.model.walks import find_cycles
from tests.samples import DATA, EXAMPLES, saved

udtools = pytest.importorskip("udtools")

FOREST = EXAMPLES / "forest.conllu"
TAGS = [pattern.text for pattern in load_profile("ud").classes[0].patterns]
RELATIONS = [*sorted(load_profile("ud").relations), "nsubj:outer", "det:poss"]
OF_SYNTAX = re.compile(r"Sent (\S+)\]: \[L\d (?:SYNTAX |\w+ goeswith-|\w+ unconnected-egraph)")


def disagreements(path):
    """The sentences that only one of the two rejects, and the number that both do."""
    report, unjudged = StringIO(), set()
    validator, state = udtools.Validator(lang="ud", level=3, output=report), None
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        try:
            state = validator.validate_sentence([*block.split("\n"), ""], state=state)
        except KeyError:  # it stops at a few malformed trees, such as one whose root is goeswith
            unjudged.add(re.search("sent_id = (.*)", block)[1])
    theirs = set(OF_SYNTAX.findall(report.getvalue()))
    findings = atlas.check(path, checks="profile,structure", profile="ud")
    ours = {finding["id"] for finding in findings if finding["severity"] == "error"}
    return (ours ^ theirs) - unjudged, len(ours & theirs)


def mutated(sentence, dice):
    words = list(sentence.words)
    place = dice.randrange(len(words))
    word = words[place]
    feature = dice.choice([("ExtPos", dice.choice(TAGS)), ("Polarity", "Neg")])
    changes = [
        {"relation": dice.choice(RELATIONS)},
        {"tag": dice.choice(TAGS)},
        {"head": word.head and dice.randint(1, len(words))},
        {"features": (feature,)},
        {"lemma": word.lemma + "x"},
        {"fine_tag": "Z"},
    ]
    words[place] = word._replace(**dice.choices(changes, [6, 4, 6, 2, 1, 1])[0])
    is_tree = not find_cycles([None, *(word.head for word in words)])
    return sentence._replace(words=tuple(words)) if is_tree else sentence


def mutations(source, count, tmp_path):
    dice = random.Random(16)
    plain = [s._replace(enhanced=()) for s in atlas.read(source, max_length=15) if not s.empty_nodes]
    sentences = [
        mutated(s, dice)._replace(id=f"m{k}", comments=(f" sent_id = m{k}", f" text = {s.text}"))
        for k, s in enumerate(dice.choices(plain, k=count))
    ]
    atlas.convert(sentences, "conllu", tmp_path / "mutated.conllu")
    return tmp_path / "mutated.conllu"


def test_made_up_sentences():
    assert disagreements(DATA / "ud-valid.conllu") == (set(), 0)
    assert disagreements(DATA / "ud-invalid.conllu") == (set(), 7)


def test_mutations_of_the_example(tmp_path):
    differing, rejected = disagreements(mutations(FOREST, 1200, tmp_path))
    assert differing == set() and 300 < rejected < 900


@pytest.mark.parametrize("name", ["ud/da_ddt-ud-test.conllu", "scripts/ka_glc-ud-test.conllu"])
def test_real_treebanks_and_their_mutations(shared_data, name, tmp_path):
    for path in (shared_data / name, mutations(shared_data / name, 600, tmp_path)):
        differing, rejected = disagreements(path)
        assert differing == set() and rejected > 10


def test_an_enhanced_graph_must_be_connected(tmp_path):
    rows = [
        "1 a a NOUN _ _ 3 nsubj 2:conj _",
        "2 b b NOUN _ _ 1 conj 1:conj _",
        "3 c c VERB _ _ 0 root 0:root _",
    ]
    text = "# sent_id = s\n# text = a b c\n" + "".join(row.replace(" ", "\t") + "\n" for row in rows) + "\n"
    assert disagreements(saved(tmp_path, text)) == (set(), 1)


def test_every_score_is_the_official_one(tmp_path):
    dice = random.Random(3)
    gold = [s._replace(enhanced=()) for s in atlas.read(FOREST) if not s.empty_nodes] * 12
    other = [mutated(mutated(mutated(sentence, dice), dice), dice) for sentence in gold]
    paths = tmp_path / "gold.conllu", tmp_path / "other.conllu"
    for sentences, path in zip((gold, other), paths, strict=True):
        atlas.convert(sentences, "conllu", path)
    scorer = Path(sys.executable).with_name("udeval")
    table = subprocess.run([scorer, "-v", *paths], capture_output=True, text=True, check=True).stdout
    rows = (line.split("|") for line in table.splitlines()[2:])
    official = {row[0].strip().lower(): float(row[3]) for row in rows}
    figures = atlas.compare(*paths)
    for name in ("uas", "las", "upos", "xpos", "ufeats", "lemmas", "clas", "mlas", "blex"):
        assert figures[name] == official[name] < 100, name
