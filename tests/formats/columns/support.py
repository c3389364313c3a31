"""Reading and writing small examples. In a table given as text, one space stands for a tab."""

import tempfile
from pathlib import Path

from atlas import formats
from atlas.api.convert import converted
from atlas.formats.source import Source


def tabbed(text):
    """Rows with tabs for their spaces, and a space for each ·."""
    lines = (line.strip() for line in text.strip().split("\n"))
    return (
        "".join(
            (line if line.startswith("# ") and " = " in line else line.replace(" ", "\t")) + "\n"
            for line in lines
        ).replace("·", " ")
        + "\n"
    )


def read(data, format=None, encoding=None):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "sample")
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return list(formats.read(Source(str(path), encoding), format))


def written(sentences, to):
    return "".join(converted(sentences, to))


def problems(sentences):
    return [(problem.line, problem.kind) for sentence in sentences for problem in sentence.problems]


def content(sentences):
    """The sentences, less where they were found."""
    return [
        sentence._replace(
            words=tuple(word._replace(line=0) for word in sentence.words),
            empty_nodes=tuple(node._replace(line=0) for node in sentence.empty_nodes),
            multiword_tokens=tuple(token._replace(line=0) for token in sentence.multiword_tokens),
            file="",
            line=0,
        )
        for sentence in sentences
    ]


CONLLU = tabbed("""
    # sent_id = a1
    # text = Hör zum "Café", Zoë
    1 Hör hören VERB VVIMP Mood=Imp 0 root 0:root _
    2-3 zum _ _ _ _ _ _ _ _
    2 zu zu ADP APPR _ 5 case 5:case _
    3 dem der DET ART Case=Acc,Dat 5 det 5:det _
    4 " " PUNCT $( _ 5 punct 5:punct SpaceAfter=No
    5 Café Café NOUN NN _ 1 obl 1:obl:zu SpaceAfter=No
    6 " " PUNCT $( _ 5 punct 5:punct SpaceAfter=No
    7 , , PUNCT $, _ 8 punct 8:punct _
    8 Zoë Zoë PROPN NE _ 1 vocative 1:vocative _

    # sent_id = a2
    # text = Ich #
    1 Ich ich PRON PPER _ 0 root 1.1:nsubj _
    1.1 sage sagen VERB _ _ _ _ 0:root _
    2 # # SYM XY _ 1 orphan 1.1:obj _
""")
CONLLU_PLUS = "# global.columns = ID FORM UPOS HEAD DEPREL PARSEME:MWE\n" + tabbed("""
    # sent_id = p1
    1 Zoë PROPN 2 nsubj *
    2 gave VERB 0 root 1:VPC
    3 up ADP 2 compound:prt 1

    1 Good ADJ 0 root _
    2 " PUNCT 1 punct _
""")
CONLLX = tabbed("""
    1 Åsa Åsa N PM nom|sg 2 SS 2 SS
    2 sjöng sjunga V VB pret 0 ROOT 0 ROOT
    3 " _ P PAD _ 2 IC 2 IC

    1 Ja ja I IN _ 0 ROOT _ _
    2 , _ P MID _ 1 IK _ _
""")
CONLL2009 = tabbed("""
    1 Inés Inés Inés n n g=f g=f 2 2 suj suj _ _ A0 A0|A1
    2 quiere querer querer v v _ _ 0 0 top top Y querer.01 _ _
    3 nadar nadar nada v n _ _ 2 1 cd cd Y nadar.01 A1 _

    1 Sí sí sí r r _ _ 0 0 top top _ _
    2 " " " f f _ _ 1 1 f f _ _
""")
MALT_TAB = tabbed("""
    Åsa pm 2 SUB
    sjöng vb 0 ROOT
    " pad 2 IP

    # sym 2 ATT
    5 rg 0 ROOT
    , mid 2 IP
""")
SAMPLES = {
    "conllu": CONLLU,
    "conllu-plus": CONLLU_PLUS,
    "conllx": CONLLX,
    "conll2009": CONLL2009,
    "malt-tab": MALT_TAB,
}
