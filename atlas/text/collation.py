"""Sorting for a language, under the letters that its dictionaries use."""

from collections.abc import Iterable

import icu

from atlas.text.scripts import COMMON, script_of

# Headings that are no letter. The book has words for them.
SYMBOLS, NUMBERS, OTHER = "symbols", "numbers", "other"


def alphabetise(tokens: Iterable[str], lang: str) -> list[tuple[str, str]]:
    """Each token with its heading, in print order."""
    tokens = list(tokens)
    locale = icu.Locale(lang) if lang else icu.Locale.getRoot()
    collator = icu.Collator.createInstance(locale)
    collator.setAttribute(icu.UCollAttribute.NUMERIC_COLLATION, icu.UCollAttributeValue.ON)
    index = _letters(locale, {script_of(initial) for initial in {token[:1] or " " for token in tokens}})
    labels = [index.getBucket(number) for number in range(len(index))]
    rows = sorted((index.getBucketIndex(token), collator.getSortKey(token), token) for token in tokens)
    return [(_heading(token, *labels[bucket]), token) for bucket, _, token in rows]


def _letters(locale: icu.Locale, scripts: set[str]) -> icu.ImmutableIndex:
    index = icu.AlphabeticIndex(locale)
    index.maxLabelCount = 1000
    covered = {script_of(label[0]) for label, kind in index if label and not kind}
    for script in sorted(scripts - covered - {COMMON, "Hani"}):
        # A script that the language does not use takes the letters of the one that uses it most.
        index.addLabels(icu.Locale(icu.Locale(f"und_{script}").addLikelySubtags().getLanguage()))
    return index.buildImmutableIndex()


def _heading(token: str, label: str, kind: int) -> str:
    if kind == icu.UAlphabeticIndexLabelType.NORMAL:
        return label
    if kind != icu.UAlphabeticIndexLabelType.UNDERFLOW:
        return OTHER
    return NUMBERS if token[:1].isnumeric() else SYMBOLS


def language_name(lang: str) -> str:
    """The language in English, or "" if the code is not known."""
    name = str(icu.Locale(lang).getDisplayLanguage(icu.Locale.getEnglish())) if lang else ""
    return "" if name.lower() == lang.lower().partition("-")[0] else name
