import random
import re

import pytest

from atlas.derive.grammar import Grammar, load_grammar
from atlas.messages import AtlasError

RULE = "@<ACC -> (V) IF (L)\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", ":1: the grammar has no rule"),
        ("some words", ":1: neither a rule"),
        ("VERSION = 2\n" + RULE, ":1: version 2 is not one that this release reads"),
        ("ORDER = last", ":1: unknown setting 'ORDER'; choose from VERSION, COORDINATION"),
        ("COORDINATION = last", "unknown COORDINATION value 'last'; choose from first, chain"),
        (
            RULE + "\nA -> (N)\n  IF (L) BARIER:(V)",
            ":4: unknown condition 'BARIER'; choose from TRANS, BARRIER",
        ),
        (RULE + "A -> (N) IF (X)", ":2: unknown flag 'X'; choose from L, R, F, D"),
        (RULE + "A -> (N) IF (L)\n TRANS:(¤NP)", ":3: unknown set '¤NP'"),
        (RULE + "A -> (N)", ":2: the rule has no direction"),
        (RULE + "A -> (N IF (L)", ":2: after -> come the heads"),
        (RULE + "A -> (N) IF (L) BARRIER:(V", ":2: cannot read 'BARRIER:(V'"),
        (RULE + "A -> (N) IF (L) BARRIER:()", ":2: BARRIER has an empty list"),
        (RULE + "-> (N) IF (L)", ":2: a rule needs a pattern on each side"),
        (RULE + "# note\nA > (N) IF (L)", ":3: cannot read 'A > (N) IF (L)'"),
        (RULE + "A -> ROOT IF (L)", ":2: L has no meaning in a rule for ROOT"),
        (RULE + "<**CLB> -> (N) IF (L)", ":2: <**CLB> is no regular expression"),
        (RULE + "A -> (N,,V) IF (L)", ":2: a list has an empty item"),
        ("¤A = N\n¤A = V", ":2: ¤A is already defined on line 1"),
        ("¤A = N\n V", ":2: a set goes on to a new line only after a comma"),
        ("¤A =\n" + RULE, ":1: ¤A has no members"),
    ],
)
def test_an_error_names_its_line(text, message):
    with pytest.raises(AtlasError, match=re.escape(message)):
        Grammar(text)


def test_a_file_is_named_in_its_errors(tmp_path):
    path = tmp_path / "mine.dep"
    path.write_bytes("VERSION 1\r\n¤A = N\r\nV -> (¤B) IF (L)\r\n".encode("utf-16"))
    with pytest.raises(AtlasError, match=r"mine\.dep:3: unknown set"):
        load_grammar(path)
    with pytest.raises(AtlasError, match="choose from estonian, visl"):
        load_grammar("klingon")


def test_the_rules_of_the_paper_compile_as_printed(shared_data):
    paper = (shared_data.parent / "papers" / "bick-2005-cg-to-dependency.txt").read_text(encoding="utf-8")
    printed = [block for block in paper.split("\n\n") if re.match(r"(- )?\([a-g]\d?\) ", block)]
    # The paper uses this set without defining it.
    program = Grammar("\n".join(["¤NPHEAD = N", *printed]))._program
    names = " ".join(rule.name for batch in program.batches for rule in batch)
    assert names == "a1 a2 c1 c2 c3 c4 d1 d2 e2 f1 f2 f3 g"


def test_mutations_end_in_a_grammar_or_a_clear_error():
    sample = (
        '¤A = N, \\$., "a"\n(x) (P|Q).*@N< -> (¤A, !V)\n IF (L) (D) TRANS:(@[FS]-X) (ADD:<c>) AGREE:(¤A)\n'
    )
    generator = random.Random(1)
    for _ in range(1500):
        text = list(sample)
        for _ in range(generator.randint(1, 4)):
            start = generator.randrange(len(text))
            text[start : start + generator.randint(0, 3)] = generator.choice(["", *'"()[]{}\\$\n ,*!¤=#'])
        try:
            Grammar("".join(text), "g")
        except AtlasError as error:
            assert re.match(r"g:\d+: ", str(error))
