"""Dependencies to phrases: each head and its dependents make one flat phrase (Bick 2005, section 7)."""

import re
from functools import lru_cache

from atlas.model import ROOT, Edge, Phrase, Sentence, Word
from atlas.model.walks import find_cycles

HEAD_LABEL = "H"
TOP_CATEGORY = "ROOT"

# Word classes of UD, Penn, STTS, VISL, Giella, Apertium, MAMBA, SUC and PAROLE.
_CLASSES = {
    "NP": "noun propn pron n nn nns nnp nnps ne np nc prop pers indp spec prn pn vn mn po pm wp pper pis pds"
    " prels pws prf pi pd name pronoun",
    "VP": "verb aux v vb vbd vbg vbn vbp vbz md vaux vblex vbser vbhaver vbmod cop vv av bv fv gv hv kv mv"
    " qv sv wv va vvfin vvinf vvizu vvimp vvpp vafin vainf vaimp vapp vmfin vminf vmpp",
    "AP": "adj a jj jjr jjs adja adjd aj an tp pc adjective",
    "AdvP": "adv rb rbr rbs wrb ab ha rg pav proav pwav adverb",
    "PP": "adp in to pr pp prp prep post postp appr apprart appo sp preposition",
    "NumP": "num cd card ro en ac number",
    "DP": "det dt art wdt pdt determiner",
    "CP": "sconj cs ks kous koui uk sn cnjsub",
    "ConjP": "cconj conj cc kc kon kn ++ cnjcoo",
    "PartP": "part rp pcle infm im ie ptkzu",
    "IntjP": "intj interj uh itj ij",
}
_CATEGORIES = {tag: category for category, tags in _CLASSES.items() for tag in tags.split()}
# Tags whose case tells the tag set: Giella's Po, the Estonian and Prague capitals, the EAGLES small letters.
_EXACT = {"Po": "PP", "S": "NP", "P": "NP", "D": "AdvP", "K": "PP", "R": "PP", "J": "ConjP", "C": "NumP"}
_EXACT |= {"s": "PP", "p": "NP", "d": "DP", "r": "AdvP", "c": "ConjP", "z": "NumP"}
_SUBJECT = re.compile(r"subj|^(sbj|sb|ss|su|suj|sub)$", re.IGNORECASE)


def with_phrases(sentence: Sentence) -> Sentence:
    """The sentence with phrases made from its dependencies, which it keeps.

    The roots hang from one top phrase, so that their relations show. A cycle is opened above its first
    word, and that link becomes a secondary edge. A sentence with phrases or without links stays as it is.
    """
    if sentence.phrases or not sentence.has_dependencies:
        return sentence
    nodes = sentence.nodes
    heads = [None, *(node.head for node in nodes)]
    opened = _open_cycles(heads)
    order = sentence.order()
    # A word that is its own head needs a phrase for that link to end at.
    members: dict[int, list[int]] = {head: [] for head in (*heads, *opened) if head is not None}
    for number in order:
        if number in members:
            members[number].append(number)
        if (head := heads[number]) is not None:
            members[head].append(number)
    projecting = [number for number in (*order, ROOT) if number in members]
    phrase_of = {head: number for number, head in enumerate(projecting, len(nodes) + 1)}

    def phrase(head: int) -> Phrase:
        children = tuple(
            (k, HEAD_LABEL) if k == head else (phrase_of.get(k, k), nodes[k - 1].relation)
            for k in members[head]
        )
        if head == ROOT:
            return Phrase(TOP_CATEGORY, children, line=sentence.line)
        dependents = [nodes[k - 1] for k in members[head] if k != head]
        return Phrase(_category(nodes[head - 1], dependents), children, line=nodes[head - 1].line)

    closing = tuple(
        Edge(phrase_of.get(head, head), k if head == k else phrase_of[k], nodes[k - 1].relation)
        for k, head in opened.items()
    )
    return sentence._replace(phrases=tuple(map(phrase, projecting)), secondary=sentence.secondary + closing)


def _open_cycles(heads: list[int | None]) -> dict[int, int]:
    """Take the head from the first node of each cycle, and return those nodes with the heads they had."""
    opened = {cycle[0]: heads[cycle[0]] or ROOT for cycle in find_cycles(heads)}
    for node in opened:
        heads[node] = None
    return opened


def _category(head: Word, dependents: list[Word]) -> str:
    if any(map(_is_subject, dependents)):
        return "S"
    if head.tag == "PRP":  # a pronoun to Penn, a preposition to VISL
        return "PP" if any(word.relation.endswith("P<") for word in dependents) else "NP"
    return _projection(head.tag or head.fine_tag)


def _is_subject(word: Word) -> bool:
    # SUB is a subject to Malt, but a subordinator to VISL.
    return bool(_SUBJECT.search(word.relation)) and _projection(word.tag) != "CP"


@lru_cache(maxsize=1024)
def _projection(tag: str) -> str:
    """The category for a word class. One that is not known names its phrase itself."""
    stem = re.split(r"[-.|:_ ]", tag, maxsplit=1)[0]
    return _EXACT.get(stem) or _CATEGORIES.get(stem.lower()) or tag or "XP"
