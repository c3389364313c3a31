"""English forms, and the words that the PARC 700 keeps only as attributes or not at all."""

import re
from collections.abc import Callable, Iterator

from atlas.derive.word_order.graph import CONJUNCT, Graph, Node
from atlas.derive.word_order.language import EMPTY, Language, fold, table
from atlas.derive.word_order.slots import AFTER, BEFORE, MISFIT, SELDOM_AFTER, Need, Slot, one_of

# The lemmatiser gives one lemma a form. These forms have a second, or one that the banks choose otherwise.
_FORMS = table("""
    be: am is are was were been being 's 're 'm ai; have: has had having 's 've 'd ai; do: does did done 's;
    will: 'll wo shall; would: 'd; can: ca; shall: sha; not: n't nt; a: an; this: these; that: those;
    's: ' s; to: - na ta; go: gon went; want: wan; and: &; percent: %;
    i: me my mine myself; we: us 's our ours ourselves; you: your yours yourself yourselves;
    he: him his himself; she: her hers herself; it: its itself; they: them their theirs themselves;
    you: u ya ur; your: ur; be: r; and: n; they: em;
    who: whom whose; my: mine; good: better best; well: better best; bad: worse worst; badly: worse worst;
    far: further farther furthest farthest; much: more most; many: more most; little: less least;
    person: people; bear: bore born borne; bind: bound; bite: bit bitten; break: broke broken;
    fall: fell fallen; feed: fed; feel: felt; find: found; grind: ground; lead: led; leave: left;
    lie: lay lain lying; light: lit; lose: lost; meet: met; rise: rose risen; see: saw; shoot: shot;
    speak: spoke spoken; steal: stole stolen; stick: stuck; strike: struck; think: thought; win: won;
    wind: wound; know: known; give: given; drink: drunk; hide: hidden; freeze: frozen; spend: spent;
    one: first 1; two: second 2; three: third 3; four: fourth 4; five: fifth 5; six: sixth 6;
    seven: seventh 7; eight: eighth 8; nine: ninth 9; ten: tenth 10; eleven: eleventh; twelve: twelfth;
    1: one first; 2: two second; 3: three third; 4: four; 5: five;
    6: six; 7: seven; 8: eight; 9: nine; 10: ten
""")
_ENDING = re.compile(r"(.{2,}?)(ies|ied|ier|iest|ves|es|s|ed|ing|er|est|ieth|th)")
_STEM_ENDS = {"s": [""], "th": [""], "ves": ["f", "fe", "ve"]}
_CONTRACTION = re.compile(r"(\w+)(?=n['’]t$)|can(?=not$)|(?:gon|wan)(?=na$)|got(?=ta$)", re.IGNORECASE)
_NO_APOSTROPHE = re.compile(
    r"i(?=(?:m|ve|ll)$)|(?:you|they)(?=(?:re|ve|ll)$)|(?:it|that|there|s?he|what|who|let)(?=s$)"
    r"|(?:do|does|did|is|was|are|were|have|has|had|[wc]ould|should|ca|wo)(?=nt$)",
    re.IGNORECASE,
)
_POSSESSIVE = "my mine our ours your yours his her hers its their theirs whose"
_SUBJECT = "i we you he she it they who"
_OBJECT = "me us 's you him her it them who whom"
_REFLEXIVE = "myself ourselves yourself yourselves himself herself itself themselves"
_AUXILIARY_FORMS = {
    "be": {
        "pres": "am is are 's 're 'm ai",
        "past": "was were",
        "en": "been",
        "ing": "being",
        "": "be being",
    },
    "have": {"pres": "have has 's 've", "past": "had 'd", "en": "had", "ing": "having", "": "have having"},
    "do": {"pres": "do does", "past": "did", "en": "done", "ing": "doing", "": "do doing"},
}
# In the order in which they stand: the attribute, its value, the auxiliary, and the form that follows it.
_VERB_GROUP = (
    ("tense", "fut", "will", ""),
    ("perf", "+", "have", "en"),
    ("prog", "+", "be", "ing"),
    ("passive", "+", "be", "en"),
)


class English(Language):
    number_endings = frozenset({"st", "nd", "rd", "th", "s", "'s"})

    def __init__(self) -> None:
        super().__init__("en")

    def split(self, word: str) -> list[tuple[int, str]]:
        first = _CONTRACTION.match(word)
        return [(first.end(), ""), (len(word) - first.end(), "")] if first else [(len(word), "")]

    def hidden_split(self, word: str) -> int:
        host = _NO_APOSTROPHE.match(word)
        return host.end() if host else 0

    def guesses(self, form: str) -> Iterator[str]:
        yield from _FORMS.get(form, ())
        if form.endswith("s") and len(form) > 2 and form not in _FORMS:
            yield form[:-1]
        if form not in _FORMS and (match := _ENDING.fullmatch(form)):
            stem, ending = match.groups()
            usual = ["y", "ie"] if ending.startswith("ie") else ["", "e"]
            yield from (stem + end for end in _STEM_ENDS.get(ending, usual) if len(stem + end) > 2)
            if stem[-1] == stem[-2]:
                yield stem[:-1]

    def own_slots(self, graph: Graph, number: int, forms: frozenset[str]) -> Iterator[Slot]:
        for slot in super().own_slots(graph, number, forms):
            yield slot._replace(misfit=_misfit(graph, number, fold(slot.lemmas[0])))

    def attribute_slot(self, graph: Graph, number: int, name: str, value: str) -> Slot:
        slot = super().attribute_slot(graph, number, name, value)
        if name == "det_form" and value in ("this", "that"):
            return slot._replace(
                misfit=one_of("these those" if graph.nodes[number].get("num") == "pl" else value)
            )
        return slot if name == "det_form" else slot._replace(misfit=one_of(fold(value)))

    def implied_slots(self, graph: Graph, number: int) -> Iterator[Slot]:
        node = graph.nodes[number]
        auxiliaries = _verb_group(node)[0]
        for name, lemma, shape in auxiliaries:
            # A participle is marked prog or passive whether or not it has an auxiliary.
            bare = Need.SPARE if graph.has_role(number, "adjunct") else Need.OPTIONAL
            need = Need.EXPECTED if node.get("tense") or lemma != "be" else bare
            sides = (
                SELDOM_AFTER
                if shape in ("pres", "past") or (name, need) == ("passive", Need.OPTIONAL)
                else BEFORE
            )
            misfit = one_of("be") if (name, shape) == ("prog", "") else _verb_misfit(lemma, shape)
            yield Slot(number, (lemma,), need, name, sides, misfit)
        finite = node.get("tense") or node.get("stmt_type") == "imperative"
        if finite and not auxiliaries:
            need = Need.OPTIONAL if _wants_do(graph, number) else Need.SPARE
            yield Slot(number, ("do",), need, "aux", BEFORE, one_of("do does did", Need.NODE))
        if not finite and "inf_form" not in node.values and _may_be_infinitive(graph, number):
            need = Need.SPARE if node.get("num") or node.get("adegree") else Need.OPTIONAL
            yield Slot(number, ("to",), need, "inf_form", BEFORE, one_of("to na ta", Need.NODE))
        yield from _noun_slots(graph, number)
        if degree := {"comparative": "more", "superlative": "most"}.get(node.get("adegree")):
            yield Slot(number, (degree,), Need.SPARE, "adegree", BEFORE)

    def disagreement(self, graph: Graph, number: int, form: str) -> str:
        node = graph.nodes[number]
        progressive = node.get("prog") == "+" and node.get("passive") != "+" and node.lemma not in EMPTY
        return "prog" if progressive and "ing" not in form else ""


def _noun_slots(graph: Graph, number: int) -> Iterator[Slot]:
    node = graph.nodes[number]
    coordinations = (link.head for link in graph.above[number] if link.label in CONJUNCT)
    if graph.has_role(number, "poss"):
        yield Slot(number, ("'s",), Need.SPARE if node.lemma == "pro" else Need.OPTIONAL, "poss_form", AFTER)
    elif any(graph.has_role(each, "poss") for each in coordinations):
        yield Slot(number, ("'s",), Need.SPARE, "poss_form", AFTER)
    if "pcase" not in node.values and not graph.governs(number, "obj"):
        need = Need.SPARE if node.lemma == "coord" else Need.OPTIONAL
        if graph.has_role(number, "obl_ag"):
            yield Slot(number, ("by",), need, "pcase", BEFORE)
        elif graph.has_role(number, "obl"):  # the partitive of "some of them"
            yield Slot(number, ("of",), need, "pcase", BEFORE)
    if node.get("emph") == "+":
        yield Slot(number, tuple(_REFLEXIVE.split()), Need.OPTIONAL, "emph", exact=True)


def _verb_group(node: Node) -> tuple[list[tuple[str, str, str]], str]:
    """The attribute, lemma and shape of each auxiliary, and the shape of the main verb."""
    shape = node.get("tense") if node.get("tense") in ("pres", "past") else ""
    auxiliaries = []
    for name, value, lemma, following in _VERB_GROUP:
        if node.get(name) == value:
            auxiliaries.append((name, lemma, shape))
            shape = following
    return auxiliaries, shape


def _verb_misfit(lemma: str, shape: str) -> Callable[[str], int]:
    return one_of(_AUXILIARY_FORMS[lemma][shape]) if lemma in _AUXILIARY_FORMS else lambda form: 0


def _wants_do(graph: Graph, number: int) -> bool:
    negated = any(graph.nodes[link.dependent].lemma == "not" for link in graph.below[number])
    return negated or graph.nodes[number].get("stmt_type") == "interrogative"


def _may_be_infinitive(graph: Graph, number: int) -> bool:
    if graph.nodes[number].lemma in ("coord", "pro", "null-be"):
        return False
    return graph.governs(number, "subj") or graph.has_role(number, "xcomp")


def _misfit(graph: Graph, number: int, lemma: str) -> Callable[[str], int]:
    """How the node's features judge the forms of its lemma."""
    node = graph.nodes[number]
    if node.lemma == "pro":
        return _pronoun_misfit(graph, number, lemma)
    shape = _verb_group(node)[1]
    if lemma in _AUXILIARY_FORMS and graph.governs(number, "subj"):
        return _verb_misfit(lemma, "" if lemma != "be" and _wants_do(graph, number) else shape)
    if shape == "ing":
        return lambda form: 0 if form.endswith("ing") else MISFIT
    if shape in ("en", "past") or node.get("num") == "pl" or node.get("adegree").endswith("ative"):
        return lambda form: MISFIT // 2 if form == lemma else 0
    if node.get("num") == "sg" or node.get("adegree") == "positive":
        return lambda form: 0 if form == lemma else MISFIT // 2
    return lambda form: 0


def _pronoun_misfit(graph: Graph, number: int, lemma: str) -> Callable[[str], int]:
    if lemma not in _SUBJECT.split():
        return one_of(lemma)
    if graph.nodes[number].get("pron_type").startswith("refl"):
        return one_of(_REFLEXIVE)
    role = graph.parent[number].label if number in graph.parent else ""
    return one_of({"poss": _POSSESSIVE, "subj": _SUBJECT}.get(role, f"{_OBJECT} {_REFLEXIVE}"))
