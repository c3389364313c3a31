"""German forms, and the TiGer bank's way with compounds, particles, articles and pronouns."""

import re
from collections.abc import Callable, Iterator

from atlas.derive.word_order.graph import Graph, Node
from atlas.derive.word_order.language import Language, fold, table
from atlas.derive.word_order.slots import BEFORE, MISFIT, MOSTLY_AFTER, Need, Slot

_FORMS = table("""
    die: der das den dem des; der: die das den dem des; eine: ein einer einem einen eines;
    ein: eine einer einem einen eines eins; prozent: %; bis: -; und: &; paragraph: §;
    sein: bin bist ist sind seid war warst waren wart sei seien wäre wären gewesen;
    haben: habe hast hat habt hatte hatten hätte hätten gehabt;
    werden: werde wirst wird werdet wurde wurden würde würden worden geworden;
    wissen: weiß weißt wußte wußten; mögen: mag möchte möchten; wollen: will; müssen: muß; können: kann;
    gut: besser beste besten bester bestes; viel: mehr meist meiste meisten; gern: lieber liebsten;
    hoch: hohe hohem hohen hoher hohes höher höchste höchsten; nah: näher nächste nächsten nächster nächstes;
    fallen: gefallen; hören: gehört; raten: geraten; stehen: stand stünde gestanden; greifen: griff;
    schließen: schloß; ziehen: zog; verlieren: verloren verlorene verlorenen;
    liegen: lag lagen gelegen; eins: erste ersten erster erstes;
    zwei: zweite zweiten zweiter; drei: dritte dritten dritter
""")
_FUSED = {
    **{word: (len(word) - 1, stem, "dem") for word, stem in {"am": "an", "im": "in", "vom": "von"}.items()},
    **{stem + "m": (len(stem), stem, "dem") for stem in ("bei", "zu", "hinter", "über", "unter", "vor")},
    **{
        stem + "s": (len(stem), stem, "das")
        for stem in ("an", "in", "auf", "durch", "für", "um", "über", "vor")
    },
    "zur": (2, "zu", "der"),
}
_PREPOSITIONS = "an|auf|aus|bei|durch|für|gegen|hinter|in|mit|nach|neben|über|um|unter|von|vor|zu|zwischen"
_PRONOMINAL_ADVERB = re.compile(rf"(?:dar?|wor?|hier)(?=(?:{_PREPOSITIONS})$)", re.IGNORECASE)
_PARTICLES = (
    "zurück|zusammen|voraus|vorbei|weiter|wieder|statt|teil|fest|fort|frei|dar|los|weg|ab|ein"
    f"|(?:her|hin)(?:{_PREPOSITIONS}|ein|ab)?|{_PREPOSITIONS}"
)
_PARTICLE = re.compile(rf"(?:{_PARTICLES})(?=.{{3,}}n$)")
_PREFIX = re.compile(rf"(?:{_PARTICLES}|be|ent|er|ver|zer)(?=...)")
_ENDINGS = ("", "e", "em", "en", "er", "es", "n", "s", "ern", "ens", "nen", "se", "sen", "ses")
_VERB_ENDINGS = ("e", "t", "st", "et", "te", "ten", "ete", "eten", "end")
_UMLAUTS = str.maketrans("äöü", "aou")
_CASES = ("nom", "acc", "dat", "gen")
# The forms of each gender and of the plural, in the order of the cases.
_DEFINITE = {
    "masc": "der den dem des",
    "fem": "die die der der",
    "neut": "das das dem des",
    "pl": "die die den der",
}
_INDEFINITE = {"masc": "ein einen einem eines", "fem": "eine eine einer einer", "neut": "ein ein einem eines"}
_RELATIVE = {
    "masc": "der den dem dessen",
    "fem": "die die der deren",
    "neut": "das das dem dessen",
    "pl": "die die denen deren",
}
# Person, number, gender; then the nominative, accusative and dative, and the stem of the possessive.
_PERSONAL = (
    ("1", "sg", "", "ich mich mir mein"),
    ("2", "sg", "", "du dich dir dein"),
    ("3", "sg", "masc", "er ihn ihm sein"),
    ("3", "sg", "fem", "sie sie ihr ihr"),
    ("3", "sg", "neut", "es es ihm sein"),
    ("1", "pl", "", "wir uns uns unser"),
    ("2", "pl", "", "ihr euch euch euer"),
    ("3", "pl", "", "sie sie ihnen ihr"),
    ("2", "", "", "sie sie ihnen ihr"),
)


def _declined(*stems: str) -> list[str]:
    return [stem + ending for stem in stems for ending in _ENDINGS[:6]]


_READINGS: dict[str, list[dict[str, str]]] = {}
for _person, _number, _gender, _forms in _PERSONAL:
    for _case, _form in zip(_CASES, _forms.split(), strict=True):
        for _each in _declined(_form, _form.replace("euer", "eur")) if _case == "gen" else [_form]:
            _READINGS.setdefault(_each, []).append(
                {"pers": _person, "num": _number, "gend": _gender, "case": _case}
            )
_D_WORDS = ["der", "die", "das", "den", "dem", "dessen", "deren", "derer", "denen"]
_W_WORDS = ["wer", "wen", "wem", "wessen", "was", "wo", "wor", *_declined("welch")]
_REFLEXIVES = ["sich", "mich", "mir", "dich", "dir", "uns", "euch"]
_PRONOUNS = {
    "pers": [*_READINGS, "'s"],
    "poss": [form for form, readings in _READINGS.items() if any(r["case"] == "gen" for r in readings)],
    "refl": _REFLEXIVES,
    "rec": ["einander", *_REFLEXIVES],
    "expl": ["es", "'s"],
    "rel": _D_WORDS + _W_WORDS,
    "free": _D_WORDS + _W_WORDS,
    "int": [*_W_WORDS, "wie", "wann", "warum", "wieso", "weshalb", "woher", "wohin"],
    "dem": [*_D_WORDS, "da", "dar", "hier", "dort", *_declined("dies", "jen", "solch")],
}
_OTHER_PRONOUNS = ["man", "etwas", "nichts", *_declined("jemand", "niemand", "all", "jed", "kein", "ein")]


class German(Language):
    decimal_mark = ","
    number_endings = frozenset({"er", "ern", "te", "ten"})

    def __init__(self) -> None:
        super().__init__("de")

    def split(self, word: str) -> list[tuple[int, str]]:
        if word.lower() in _FUSED and not word.isupper():
            length, preposition, article = _FUSED[word.lower()]
            return [(length, word[0] + preposition[1:]), (1, article)]
        first = _PRONOMINAL_ADVERB.match(word)
        return [(first.end(), ""), (len(word) - first.end(), "")] if first else [(len(word), "")]

    def guesses(self, form: str) -> Iterator[str]:
        yield from _FORMS.get(form, ())
        if form in _D_WORDS or (form in _FORMS and len(form) < 6):
            return
        for stem in (form.removesuffix(ending) for ending in _ENDINGS if form.endswith(ending)):
            if len(stem) > 2:
                # The banks cite a determiner in any of its genders.
                yield from (stem, stem + "e", stem + "er", stem.translate(_UMLAUTS))
                yield re.sub("(?:er|e?st)$", "", stem).translate(_UMLAUTS)
                yield from _infinitives(stem)
                yield from self._prefixed_verbs(stem)

    def _prefixed_verbs(self, stem: str) -> Iterator[str]:
        """The lemmatiser knows the strong forms of simple verbs better than those with a prefix."""
        if prefix := _PREFIX.match(stem):
            rest = stem[prefix.end() :]
            yield from (prefix[0] + self.lemmatise(each) for each in (rest, "ge" + rest))

    def parts(self, word: str, lemma: str) -> Iterator[tuple[int, int]]:
        """A first part may lose its ending or gain an umlaut, and the last one is inflected."""
        lemma = lemma.replace("#", "")
        plain = "".join(letter.lower()[0] for letter in word).translate(_UMLAUTS)
        stem = re.sub("(?<=...)(?:e|en|n)$", "", lemma.lower()).translate(_UMLAUTS)
        yield from (match.span() for match in re.finditer(re.escape(stem), plain))
        for start in range(2, len(word) - 2):
            if not plain.startswith(stem, start) and fold(lemma) in self.lemmas(word[start:].capitalize()):
                yield start, len(word)

    def own_slots(self, graph: Graph, number: int, forms: frozenset[str]) -> Iterator[Slot]:
        node = graph.nodes[number]
        kind = "refl" if node.lemma == "inh-refl" else node.get("pron_type")
        if node.lemma in ("pro", "inh-refl") and kind not in ("", "null") and not node.get("pron_form"):
            known = next((each for name, each in _PRONOUNS.items() if kind.startswith(name)), _OTHER_PRONOUNS)
            yield Slot(number, tuple(known), Need.NODE, misfit=_pronoun_misfit(node, kind), exact=True)
        elif node.lemma in ("die", "der", "eine", "ein") and number in graph.parent:
            noun = graph.nodes[graph.parent[number].head]
            paradigm = _DEFINITE if node.lemma[0] == "d" else _INDEFINITE
            yield Slot(number, (node.lemma,), Need.NODE, misfit=_agreement(paradigm, noun))
        elif (separable := _separable(node.lemma, forms)) is not None:
            yield from _verb_slots(number, *separable, forms)
        else:
            compound = (
                "cmpd_lemma" in node.values or graph.has_role(number, "mod") or graph.governs(number, "mod")
            )
            for slot in super().own_slots(graph, number, forms):
                yield slot._replace(in_compound=compound and slot.need == Need.NODE)

    def implied_slots(self, graph: Graph, number: int) -> Iterator[Slot]:
        node = graph.nodes[number]
        need = Need.EXPECTED if node.get("tense") else Need.OPTIONAL
        if node.get("fut") == "+" or node.get("tense") == "fut":
            yield Slot(number, ("werden",), Need.EXPECTED, "fut")
        if node.get("perf") == "+":
            yield Slot(number, ("haben", "sein"), Need.EXPECTED, "perf")
        if aspect := node.get("pass_asp"):
            lemmas = ("werden",) if aspect.startswith("dyn") else ("sein", "werden", "bekommen")
            yield Slot(number, lemmas, need, "pass_asp")
        elif node.get("passive") == "+":
            yield Slot(number, ("werden", "sein"), need, "passive")
        if not node.get("tense") and (graph.governs(number, "sb") or graph.has_role(number, "oc_inf")):
            yield Slot(number, ("zu",), Need.OPTIONAL, "inf_form", BEFORE)
        if node.get("mood").startswith("subj"):
            yield Slot(number, ("würde", "würden"), Need.SPARE, "mood", exact=True)
        if graph.has_role(number, "sbp") and not graph.governs(number, "obj") and not node.get("pcase"):
            yield Slot(number, ("von", "durch"), Need.OPTIONAL, "pcase", BEFORE)

    def disagreement(self, graph: Graph, number: int, form: str) -> str:
        node = graph.nodes[number]
        if node.lemma == "pro" and node.get("pron_type") == "pers" and form in _READINGS:
            for name in ("pers", "num"):
                if all(_differ(node, reading, name) for reading in _READINGS[form]):
                    return name
        return ""


def _infinitives(stem: str) -> Iterator[str]:
    """The infinitives of which the stem may be a weak form or a participle."""
    for ending in _VERB_ENDINGS:
        if stem.endswith(ending) and len(root := stem.removesuffix(ending)) > 2:
            for each in {root, root.replace("ge", "", 1), root.replace("zu", "", 1)}:
                yield from (each + "en", each + "n")
    yield from (stem.replace("ge", "", 1), "".join(stem.rsplit("zu", 1)))


def _separable(lemma: str, forms: frozenset[str]) -> tuple[str, str] | None:
    """The particle and the verb. A lemma that does not mark them is cut only if both are in the text."""
    *particles, verb = lemma.split("#")
    if particles and all(particles) and verb:
        return "".join(dict.fromkeys(particles)), verb
    match = _PARTICLE.match(lemma)
    if match and fold(lemma) not in forms and {fold(match[0]), fold(lemma[match.end() :])} <= forms:
        return match[0], lemma[match.end() :]
    return None


def _verb_slots(number: int, particle: str, verb: str, forms: frozenset[str]) -> Iterator[Slot]:
    joined = fold(particle + verb) in forms
    if fold(verb) not in forms:
        yield Slot(number, (particle + verb,), Need.NODE)
        return
    yield Slot(number, (particle + verb, verb), Need.NODE)
    yield Slot(number, (particle,), Need.OPTIONAL if joined else Need.ATTRIBUTE, "prt_form", MOSTLY_AFTER)


def _agreement(paradigm: dict[str, str], node: Node) -> Callable[[str], int]:
    """A misfit for the forms that the node's gender, number and case rule out."""
    number, gender, case = node.get("num"), node.get("gend"), node.get("case")
    rows = [
        forms
        for row, forms in paradigm.items()
        if (number != "sg" if row == "pl" else number != "pl" and (gender == row or gender not in paradigm))
    ]
    fitting = {
        form for row in rows for each, form in zip(_CASES, row.split(), strict=True) if case in (each, "")
    }
    every = " ".join(paradigm.values()).split()
    return lambda form: MISFIT if form in every and form not in fitting else 0


def _differ(node: Node, reading: dict[str, str], name: str) -> bool:
    return bool(node.get(name) and reading[name] and node.get(name) != reading[name])


def _pronoun_misfit(node: Node, kind: str) -> Callable[[str], int]:
    if kind not in ("pers", "poss"):
        return _agreement(_RELATIVE, node)
    return lambda form: min(
        (
            MISFIT * sum(_differ(node, reading, name) for name in reading)
            for reading in _READINGS.get(form, ())
        ),
        default=0,
    )
