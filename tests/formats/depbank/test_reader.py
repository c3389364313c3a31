import random

import pytest

from atlas import formats
from atlas.formats import depbank
from atlas.formats.source import Source
from atlas.messages import AtlasError
from tests.depbank_examples import block, layout, read

FACTS = "subj(bark~0, dog~1) det_form(dog~1, the)"
GOOD = block("The dog barks.", FACTS)
LAYOUT = "The>1 dog/1 barks/0 ."


def test_sniffing():
    assert depbank.sniff("A title\n" + GOOD)
    assert depbank.sniff(GOOD.replace("\n", " "))
    assert not depbank.sniff("sentence(1,'a structure(',[0],[]).\nword(1,0,a,[]).")
    assert not depbank.sniff("The sentence_form( field holds the text.")


def test_the_header(tmp_path):
    header = "id(wsj_1.2, parc_23.17)\ndate(2002.6.12)\nvalidators(A. One, B. Two)"
    (sentence,) = read(tmp_path, "\n" + GOOD.replace("id(bank.1)", header))
    assert (sentence.id, sentence.number, sentence.line, sentence.problems) == ("parc_23.17", 17, 2, ())
    assert (sentence.comment("source_id"), sentence.comment("date")) == ("wsj_1.2", "2002.6.12")


def test_escapes_and_spaces_in_tokens(tmp_path):
    (sentence,) = read(tmp_path, block("Acme (U.S.), Inc. won", r"subj(win~0, Acme \(U.S.\)\, Inc.~1)"))
    assert [word.form for word in sentence.words] == ["Acme (U.S.), Inc.", "won"]
    assert sentence.problems == ()


@pytest.mark.parametrize(
    "variant",
    [
        GOOD.replace("\n", " "),
        GOOD.replace("\n", ""),
        GOOD.replace(", ", ",\n    "),
        GOOD.replace("The dog", "The\n     dog"),
        GOOD.replace("structure(", "notes(\n  seen(dog~1, cat~9)\n)\ncomment(a (b) c)\nstructure("),
        GOOD.replace("\n)\n", "\nsurface(\n  obj(dog~1, cat~9))\n)\n"),
        GOOD.replace("\n)\n", "\nrasp(\n(det dog the)\n(subj barks dog))\n)\n"),
        GOOD.replace("\n)\n", "\nrasp(\n(det dog (the)\n(subj barks dog)\n"),
        GOOD.replace("\n)\n", "\nrasp(\n(det dog the)))\n(subj barks dog))))\n"),
    ],
)
def test_layouts_and_unknown_blocks_make_no_difference(tmp_path, variant):
    sentences = read(tmp_path, variant + variant)
    assert [(layout(each), each.problems) for each in sentences] == [(LAYOUT, ())] * 2


def test_brackets_need_no_escapes(tmp_path):
    content = GOOD.replace("The dog barks.", "The dog (a pug) barks (twice)")
    assert read(tmp_path, content)[0].text == "The dog (a pug) barks (twice)"


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("det_form(dog~1", "num(dog~1, sg)\ndet_form(dogs~1", 7, "index 1 is given to both 'dog' and 'dogs'"),
        ("the))", "the)\nnote(dog~1, no one))", 7, "'no one' of note holds a space"),
        ("the))", "the)\nnum(dog~1, sg)\nnum(dog~1, pl))", 8, "has the attribute num twice"),
        ("the))", "the)\nsubj(bark~0, dog~1))", 7, "is given twice"),
        ("the))", "the)\ncase(dog~1, gend))", 7, "'gend' is not a value of case"),
        ("the))", "the)\nfut(bark~0, + ))", 7, "holds a space"),
        ("the))", "the)\ncoord_form(bark~0, +))", 7, "is no coordination"),
        ("the))", "the)\nprog(bark~0, +))", 7, "does not fit its word 'barks'"),
        ("the))", "the)\n???\n)", 7, "cannot read '???'"),
        ("id(bank.1)", "id(wsj_1 bank.1)", 2, "missing comma in the id"),
        ("id(bank.1)", "id(bank.1)\nvalidators(A. One B. Two)", 3, "missing comma in the validators"),
        ("bark~0, dog~1", "bark~0 dog~1", 5, "missing comma in 'subj(bark~0 dog~1)'"),
        ("bark~0, dog~1", "bark~0, dog", 5, "'dog' has no index"),
        ("dog~1)", "dog~1", 5, "has no closing bracket"),
        ("dog~1)", "dog~1))", 1, "has a ')' too many"),
        ("\n)\n", "\n", 1, "is not closed"),
        ("bark~0", "berk~0", 5, "'berk' is spelt 'barks'"),
    ],
)
def test_a_markup_error_has_its_line_and_the_sentence_is_kept(tmp_path, old, new, line, cause):
    faulty, following = read(tmp_path, GOOD.replace(old, new) + GOOD)
    (problem,) = faulty.problems
    assert (problem.kind, problem.severity, problem.line) == ("markup", "error", line)
    assert cause in problem.message
    assert layout(faulty) == layout(following) == LAYOUT


@pytest.mark.parametrize(
    ("text", "facts", "cause"),
    [
        ("Bank And Trust", "num(Bank and Trust~0, sg)", "is capitalised"),
        ("Vagrants Inns", "num(Vagrant Inns~0, sg)", "is spelt 'Vagrants Inns'"),
        ("seit 1968", "obj(seit~0, 1945~1)", "'1945' is spelt '1968'"),
        (
            "Dogs bark (and",
            "subj(bark~0, dog~1) adjunct(bark~0, and~2) obj(and~2, howl~3)",
            "stops at a bracket",
        ),
        ("Dogs bark", "", "has no structure"),
        ("Dogs bark", "subj(bark~2, dog~1)", "no token has the index 0"),
        ("Dogs bark", "num(dog~1, pl) tense(bark~0, pres)", "nothing links dog~1 to the root"),
        ("und Brot", "cj(coord~0, Brot~1) coord_form(coord~0, und)", "only one conjunct"),
        ("Es hört auf", "sb(auf#auf#hören~0, es~1)", "has its particle twice"),
        ("Die TÃ¼r", "det(Tür~0, die~1)", "is in UTF-8"),
        (
            "wir singen",
            "sb(singen~0, pro~1) pron_type(pro~1, pers) pers(pro~1, 3)",
            "does not fit its word 'wir'",
        ),
        (
            "die Frau sieht Kinder",
            "sb(sehen~0, Frau~2) oa(sehen~0, Kind~4) det(Frau~2, die~1) det(Kind~4, die~1)",
            "one determiner",
        ),
    ],
)
def test_errors_of_content(tmp_path, text, facts, cause):
    (sentence,) = read(tmp_path, block(text, facts))
    assert [(problem.kind, cause in problem.message) for problem in sentence.problems] == [("markup", True)]
    assert sentence.spelling() == sentence.text


def test_the_tokens_of_a_text_that_is_cut_short_come_last(tmp_path):
    content = block("Today (and", "adjunct(howl~0, today~1) adjunct(today~1, and~2) subj(howl~0, dog~3)")
    assert layout(read(tmp_path, content)[0]) == "Today/1 ( and/2 [howl/0] [dog/3]"


def test_a_tiger_file_name_gives_the_number(tmp_path):
    (sentence,) = read(tmp_path, block("Ja", "x(ja~0, +)", id="TiGerDB_11"), name="tiger-db-12.fdsc")
    assert (sentence.id, sentence.number) == ("TiGerDB_11", 12)
    assert "the file is named for 12" in sentence.problems[0].message


def test_a_lost_opening_does_not_merge_two_sentences(tmp_path):
    first, second = read(tmp_path, GOOD + GOOD.removeprefix("sentence(\n"))
    assert layout(first) == layout(second) == LAYOUT
    assert "'sentence(' is missing" in second.problems[0].message


def test_a_sentence_without_text_is_unreadable(tmp_path):
    first, second = read(tmp_path, GOOD.replace("The dog barks.", "") + GOOD)
    assert (first.readable, first.number, second.readable) == (False, 1, True)


def test_an_unclosed_fact_with_many_commas_ends(tmp_path):
    (sentence,) = read(tmp_path, GOOD.replace("the))", "the)\nf(dog~1" + ", " * 500 + "x\n)"))
    assert layout(sentence) == LAYOUT
    assert "has no closing bracket" in sentence.problems[0].message


def test_a_file_without_sentences_is_an_error(tmp_path):
    (tmp_path / "notes").write_text("% nothing here\n")
    with pytest.raises(AtlasError, match="no 'sentence\\(' block"):
        list(formats.read(Source(str(tmp_path / "notes")), "depbank"))


def test_mutations_give_whole_sentences_or_a_clear_error(tmp_path):
    chance = random.Random(6)
    german = block(
        "Zur Haustür kam sie an.",
        "mo(an#kommen~0, zu~1) obj(zu~1, Tür~2) mod(Tür~2, Haus~3) det(Tür~2, die~4)",
    )
    path = tmp_path / "bank"
    for _ in range(300):
        content = chance.choice([GOOD, german]) * 2
        for _ in range(chance.randint(1, 6)):
            at = chance.randrange(len(content))
            piece = chance.choice(
                ["", *"()\\,~#\n 0ßİ'", "pro~7", content[chance.randrange(len(content)) :][:30]]
            )
            content = content[:at] + piece + content[at + chance.randrange(4) :]
        path.write_text(content, encoding="utf-8")
        try:
            sentences = list(formats.read(Source(str(path)), "depbank"))
        except AtlasError as error:
            assert str(path) in str(error)
            continue
        for sentence in sentences:
            assert sentence.spelling() == sentence.text
            assert all(
                max(edge[:2]) <= len(sentence.nodes) for edge in (*sentence.edges, *sentence.secondary)
            )
