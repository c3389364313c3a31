"""The figures of the report, read from its text and laid out again in their columns."""

import re

import pytest

from atlas.formats.mamba.splitting import split_sentences
from atlas.formats.source import Source
from tests.formats.mamba.layout import brackets, read_lines

# In the extracted text, the last lexical features have run into the functions.
FEATURES = re.compile(r"^(PA|GG|SS (?=00|SP)|VVPSSMPA|NNDDHHGG|PO[DP]PHAA)")


@pytest.fixture(scope="module")
def paper(shared_data):
    return (shared_data.parent / "papers" / "nilsson-hall-2005-talbanken.txt").read_text(encoding="utf-8")


def rows_of(paper, figure):
    table = paper[: paper.index(f"\n\nFigure {figure}: ")].rpartition("\n\n")[2]
    return [row for row in table.split("\n") if not row.startswith("...")]


def laid_out(paper, figure):
    lines = []
    for row in rows_of(paper, figure):
        scope, rest = re.match(r"([0-9]{5})?\s*(.*)", row[12:]).groups("")
        form, *codes, graphical = re.sub(r"\t+", "\t", rest).split("\t")
        lexical = codes[0][:8] if len(codes) > 1 else codes[0][:2]
        functions = FEATURES.sub("", codes[-1]).replace(" ", "  ").replace("00", "OO")
        form, lexical = form.replace("0CH", "OCH"), lexical.replace(" ", "  ")
        lines.append(f"{row[:12]}{scope:5}{form:24}{lexical:8}{functions:12}{graphical}")
    return lines


def test_figure_3_expands_to_figure_4(paper, tmp_path):
    read_lines(tmp_path, laid_out(paper, 3))
    (draft,) = split_sentences(Source(str(tmp_path / "text.dat")))
    printed = [row.replace("67-års\t", "67-års").replace("00", "OO").split()[1:] for row in rows_of(paper, 4)]
    assert len(printed) == 15
    assert [[*functions, card.spelling()] for card, functions in draft.tokens] == printed


# Each word is a dot, so that the trees say what the prose says without quoting the corpus.
TREES = {
    1: "[S +A. FV. SS. OA[PP PR. DT. HD.] IP.]",
    2: "[NAC OO[NP HD. IR. JR. IT. AN[XP SP[CNP CJ. ++. CJ.] IT.]]] MS[S FV. +A. IV. RA[PP PR. HD.]]",
    3: "[S SS[NP HD. ET[S SS. FV. OA[PP PR. IM. IV. PL. OO.] TA[PP PR. TA[PP PR. HD.]]]] FV. OO[NP AT. HD.]"
    " IP.]",
    6: "[S SS[NP DT. HD.] FV. IV. IV. TA[PP PR[XP HD. HD.] HD.] IP.]",
    8: "[S SS[NP AT. HD.] FV. TA[NP DT. HD.] TA[PP PR[XP HD. HD. HD.] DT[NP DT. HD.] HD.] IP.]",
    10: "[S SS[NP VA. HD[CNP CJ. ++. CJ.]] FV. PL. RA[PP PR. DT. HD[CONJP CJ. IK. CJ. CJ.]] TA[NAC PR.]]",
    11: "[S FV. CA. TA[PP PR. DT. HD.] OO[VP IM. IV. OO. +F[S ++. IV. OO. OA[PP PR. HD.]]] IP.]",
    14: "[S SS[CNP CJ[NP DT. DT. HD[CNP CJ. ++. CJ.]] ++. CJ[NP DT. AT[AP AA[AVP HD. HD.] HD.] HD.]] FV. IV."
    " IO[CNP CJ. ++. CJ[NP +A. HD.]] OO. IP.]",
    16: "[NAC AA[PP PR[XP HD. HD. HD.] HD[CNP CJ[NP AT[AP CA. HD.] HD.] ++. CJ[NP AT. HD.]]]]",
}


@pytest.mark.parametrize("figure", TREES)
def test_figure(paper, tmp_path, figure):
    (sentence,) = read_lines(tmp_path, laid_out(paper, figure))
    dotted = sentence._replace(words=tuple(word._replace(form=".") for word in sentence.words))
    assert not sentence.problems
    assert brackets(dotted).replace(":", "") == f"[ROOT MS{TREES[figure]}]"
