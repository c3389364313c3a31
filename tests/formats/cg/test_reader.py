import html
import random
import re

import pytest

from atlas import formats
from atlas.formats import cg
from atlas.formats.losses import Losses
from atlas.formats.source import Source
from atlas.messages import AtlasError
from atlas.model import Edge, Word
from tests.formats.cg.reading import forms, heads, read_text

ONE_LINE = """\
<s id="a&amp;1">
Ugler \t[ugle] <Aorn> <poss 3S> N UTR P @SUBJ> §AG #1->2
tuder [tude] <mv> V PR @FS-STA @X #2->0
\\$. #3->0
</s>
"""
COHORTS = """\
"<Owls>"
\t"owl" <Aorn> N Pl @SUBJ> #1→2
"<hoot>"
\t"hoot" V @FMV @#FS-N< #2→0 ID:7
"<">"
\t\"\"\" Z #3→3
"""


def stream(*words):
    """Cohorts for `form tags` strings; any other string is a line as it stands."""
    lines = []
    for word in words:
        form, _, tags = word.partition(" ")
        lines.append(f'"<{form}>"\n\t"{form}" {tags}' if tags and form[0] not in '<#"' else word)
    return "\n".join(lines) + "\n"


def test_the_one_line_form():
    (sentence,) = read_text(ONE_LINE)
    assert sentence.id == "a&1"
    misc = (("<Aorn>", ""), ("<poss 3S>", ""), ("§AG", ""))
    assert sentence.words[0] == Word("Ugler", "ugle", "N", "", (("UTR", ""), ("P", "")), 2, "SUBJ>", misc, 2)
    assert (sentence.words[1].relation, sentence.words[1].attribute("@X")) == ("FS-STA", "")
    assert (sentence.words[2].form, sentence.words[2].head) == (".", None)


def test_the_cohort_stream():
    (sentence,) = read_text(COHORTS)
    assert [(word.form, word.lemma, word.tag, word.head, word.line) for word in sentence.words] == [
        ("Owls", "owl", "N", 2, 1),
        ("hoot", "hoot", "V", 0, 3),
        ('"', '"', "Z", None, 5),
    ]
    assert sentence.words[1].misc == (("@#FS-N<", ""), ("ID:7", ""))


@pytest.mark.parametrize(
    ("tags", "word_class"),
    [
        ("Lnud V main", "V"),
        ("L0 S com", "S"),
        ("Ex/V TV Der/NomAct N Sg", "N"),
        ("<x> n pl", "n"),
        ("<x>", ""),
    ],
)
def test_the_word_class(tags, word_class):
    assert read_text(stream(f"a {tags} #1->0"))[0].words[0].tag == word_class


def test_only_punctuation_is_unattached_by_convention():
    text = stream(
        "a N #1->1", ", Z #2->2", "! PU @PU #3->0", "? PUNCT @root #4->0", ". CLB #5->1", "% N @X #6->6"
    )
    assert heads(read_text(text)[0]) == [1, None, None, 0, 1, 6]


def test_a_sub_reading_with_its_own_number_is_a_word():
    (sentence,) = read_text(
        '"<at home>"\n\t"home" n @root #1->0\n\t\t"be" cop @cop #2->1\n' + stream(". sent #3->1")
    )
    assert (forms([sentence]), heads(sentence)) == (["at home be ."], [0, 1, 1])
    assert sentence.multiword_tokens[0][:3] == (1, 2, "at home")


def test_further_readings_are_kept():
    text = '"<sunset>"\n\t"set" N #1->0\n\t\t"sun" N Cmp #1->0\n\t"sunset" V @X #1->2\n' + stream("b N #2->1")
    (sentence,) = read_text(text)
    assert sentence.words[0].misc == (("Reading1.1", '"sun" N Cmp'), ("Reading2", '"sunset" V @X'))
    assert [(problem.kind, problem.severity) for problem in sentence.problems] == [
        ("ambiguous-reading", "suspicion"),
        ("ambiguous-link", "suspicion"),
    ]
    assert sentence.secondary == (Edge(2, 1, "X"),)


@pytest.mark.parametrize("between", [" \t", "\n\t"])
def test_two_readings_in_the_one_line_form_share_the_link(between):
    (word,) = read_text(f"fly [fly] N @X{between}[fly] V @Y #1->0\n")[0].words
    assert (word.tag, word.head, word.attribute("Reading2")) == ("N", 0, '"fly" V @Y')


def test_blank_markers_give_the_spacing():
    assert read_text(stream("a N #1->0", ":", "b N #2->1", ". CLB #3->1", ":\\n"))[0].spelling() == "a b."


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["a N #1->0", "b N #1->0"], ["a", "b"]),
        (["a N #1->0", "", "b N #2->1"], ["a b"]),
        (["a N #1->0", ". Z #2->2", "b N #3->1"], ["a . b"]),
        (["a N #1->0", ". Z #2->2", "", "b N #3->0"], ["a .", "b"]),
        (['"<s>"', "", "a N", ". Z", "", "b N", '"</s>"', '"<s id="2">"', "s N"], ["a . b", "s"]),
        (["a N", ". Z", "b N", "</s>", "c N"], ["a . b", "c"]),
        (["a N", "", "b N", "! Z", "? Z", ") Z", "c N"], ["a", "b ! ? )", "c"]),
        (["« Z", "a N", ". Z", "» Z", "« Z", "b N"], ["« a . »", "« b"]),
    ],
)
def test_sentence_ends(lines, expected):
    assert forms(read_text(stream(*lines))) == expected


def test_a_double_spaced_file():
    text = stream("a N @X", "b N", "", "c N").replace("\n", "\n\n")
    assert forms(read_text(text)) == ["a b", "c"]


def test_a_word_without_a_link_can_be_a_head():
    assert heads(read_text(stream("a N #1->2", "b V", "c N #3->2"))[0]) == [2, None, 2]


def test_faults_in_a_sentence_that_is_kept():
    (sentence,) = read_text(stream("a N #1->9", "b V #3->0", "c N #3->1"))
    assert heads(sentence) == [None, 0, 1]
    assert [(problem.message, problem.line) for problem in sentence.problems] == [
        ("#3 follows #1", 3),
        ("#3 is used twice", 5),
        ("head 9 is no word here", 1),
    ]


@pytest.mark.parametrize("broken", ['"<b\n\t"b" N #2->1', '"<b>"\n\tb N #2->1', '"<b>"\n\t"b" N #2->x'])
def test_a_broken_line_costs_one_sentence(broken):
    sentences = read_text(stream("x N #1->0", "", "a N #1->0", broken, "c N #3->1", "", "y N #1->0"))
    assert forms(sentences) == ["x", "", "y"]
    assert sentences[1].problems[0].line in (6, 7)


@pytest.mark.parametrize("gap", [[], [""]])
@pytest.mark.parametrize("first", ['"<a\n\t"a" N #1->0', '"<a>"\n\t"a" N #1->x'])
def test_a_broken_first_word_costs_only_its_own_sentence(gap, first):
    text = stream("x N #1->0", "w N #2->1", ". Z #3->3", *gap, first, "c N #2->1", *gap, "y N #1->0")
    assert forms(read_text(text)) == ["x w .", "", "y"]


def test_a_broken_last_word_costs_only_its_own_sentence():
    text = stream("x N #1->0", "! Z #2->2", "w N #3->x", "", "y N #1->0")
    assert forms(read_text(text)) == ["", "y"]


def test_what_is_passed_over_is_said(caplog):
    (sentence,) = read_text("My corpus\n# text = Owls hoot\n" + COHORTS + ';\t"x" N REMOVE:3\n')
    assert sentence.text == "Owls hoot"
    assert [message.partition("sample.cg")[2] for message in caplog.messages] == [
        ":1: passed over text that belongs to no word",
        ":9: passed over readings that a grammar had removed",
    ]


def test_colour_codes_are_no_part_of_the_tags():
    assert read_text(COHORTS.replace("@SUBJ>", "\x1b[31m@SUBJ>\x1b[0m")) == read_text(COHORTS)


def test_the_export_labels_later_conjuncts():
    text = stream("a N @SUBJ> #1->4", "and KC @CO #2->1", "b <cjt> N @SUBJ> #3->1", "v V @FS-STA #4->0")
    sentences = [sentence._replace(format="cg") for sentence in read_text(text)]
    exported = "".join(formats.module("malt-xml").write(sentences, Losses("malt-xml")))
    assert re.findall(r'postag="(.*?)".*deprel="(.*?)"', html.unescape(exported)) == [
        ("N", "SUBJ>"),
        ("KC", "CO"),
        ("N", "CJT"),
        ("V", "FS-STA"),
    ]


def test_prose_is_refused():
    with pytest.raises(AtlasError, match="no Constraint Grammar here"):
        read_text("Just some words.\n")


def test_sniff():
    assert all(cg.sniff("A title\n" + text) for text in (ONE_LINE, COHORTS))
    assert not cg.sniff("Some prose.\n" * 20 + ONE_LINE)
    assert not cg.sniff("1\t[a]\t@b\tX\t_\t_\t0\troot\t_\t_\n")


@pytest.mark.parametrize("sample", [ONE_LINE, COHORTS])
def test_mutations_end_in_a_result_or_a_clear_error(sample):
    generator = random.Random(1)
    for _ in range(250):
        text = list(sample * 2)
        for _ in range(generator.randint(1, 6)):
            start = generator.randrange(len(text))
            text[start : start + generator.randint(0, 4)] = generator.choice(["", *'"<>#[]\\$\n\t 019@='])
        try:
            sentences = read_text("".join(text))
        except AtlasError as error:
            assert "sample.cg" in str(error)
            continue
        for sentence in sentences:
            assert sentence.readable or sentence.problems
            assert all(
                0 <= edge.head <= len(sentence.words) for edge in (*sentence.edges, *sentence.secondary)
            )


@pytest.mark.parametrize(
    ("name", "sentences", "words"),
    [
        ("cg-functions-only/sme-functionsCG.corr.txt", 20, 260),
        ("cg3/cg3-T_Dependency-expected.txt", 6, 40),
        ("cg3/cg3-T_Dependency_Loops-expected.txt", 1, 11),
        ("cg3/est-ilu_indrikson.inforem", 313, 3030),
        ("cg3/kaz-story.tagged.txt", 49, 434),
        ("cg3/sme-corpus.depend.hfsttok.txt", 552, 7930),
        ("visl-line/dhbb-1-first4.role", 4, 71),
        ("visl-line/pypln-palavras.txt", 1, 11),
    ],
)
def test_real_files(shared_data, name, sentences, words):
    read = list(formats.read(Source(str(shared_data / name))))
    assert (read[0].format, len(read), sum(len(sentence.words) for sentence in read)) == (
        "cg",
        sentences,
        words,
    )
    assert not [problem for sentence in read for problem in sentence.problems if problem.severity == "error"]
