"""How many tokens of a bank without word order could stand in more than one place (By 2007, section 9)."""

from collections import Counter
from typing import Any

from atlas.model import Sentence


class Ambiguity:
    """A token is a word with a link. It is ambiguous if its sentence has the same form again."""

    def __init__(self) -> None:
        self._counts = Counter[str]()
        self._repeats: dict[str, Counter[int]] = {}  # for each form, the sentences that have it so many times

    def add(self, sentence: Sentence) -> None:
        counts = self._counts
        forms = Counter(word.form.lower() for word in sentence.words)
        tokens = [word for word in sentence.words if word.head is not None]
        lemmas = Counter(word.lemma.lower() for word in tokens if word.lemma not in ("", "pro", "coord"))
        for word in sentence.words:
            repeated = forms[word.form.lower()] > 1
            if not any(character.isalnum() for character in word.form):
                counts["repeated_punctuation"] += repeated
            elif word.head is not None:
                counts["word_tokens"] += 1
                counts["ambiguous_word_tokens"] += repeated
                counts["ambiguous_by_lemma"] += repeated or lemmas[word.lemma.lower()] > 1
        counts["tokens"] += len(tokens)
        counts["attribute_tokens"] += sum(word.attribute("index") is None for word in tokens)
        counts["empty_nodes"] += len(sentence.empty_nodes)
        counts["sentences_with_ambiguity"] += any(forms[word.form.lower()] > 1 for word in tokens)
        kinds = {problem.kind for problem in sentence.problems}
        counts["sentences_tied"] += "order-tie" in kinds
        counts["sentences_unproven"] += "order-unproven" in kinds
        for form, times in forms.items():
            if times > 1:
                self._repeats.setdefault(form, Counter())[times] += 1

    def figures(self) -> dict[str, Any]:
        counts = self._counts

        def percent(part: int, whole: int) -> float:
            return round(100 * part / whole, 1) if whole else 0.0

        with_punctuation = counts["ambiguous_word_tokens"] + counts["repeated_punctuation"]
        table = {
            form: {str(times): repeats[times] for times in sorted(repeats)}
            for form, repeats in sorted(self._repeats.items())
            if repeats != {2: 1}
        }
        return {
            "tokens": counts["tokens"],
            "attribute_tokens": counts["attribute_tokens"],
            "word_tokens": counts["word_tokens"],
            "empty_nodes": counts["empty_nodes"],
            "ambiguous_word_tokens": counts["ambiguous_word_tokens"],
            "ambiguous_percent": percent(counts["ambiguous_word_tokens"], counts["word_tokens"]),
            "ambiguous_by_lemma": counts["ambiguous_by_lemma"],
            "ambiguous_by_lemma_percent": percent(counts["ambiguous_by_lemma"], counts["word_tokens"]),
            "ambiguous_with_punctuation": with_punctuation,
            "ambiguous_with_punctuation_percent": percent(with_punctuation, counts["tokens"]),
            "sentences_with_ambiguity": counts["sentences_with_ambiguity"],
            "sentences_tied": counts["sentences_tied"],
            "sentences_unproven": counts["sentences_unproven"],
            "twice_in_one_sentence_only": len(self._repeats) - len(table),
            "table": table,
        }

    def lines(self) -> list[str]:
        figures = self.figures()
        summary = (
            "Tokens: {tokens:,}",
            "  attributes: {attribute_tokens:,}; words, not punctuation: {word_tokens:,}",
            "Ambiguous word tokens: {ambiguous_word_tokens:,} ({ambiguous_percent}%)",
            "  with other forms of the same lemma: {ambiguous_by_lemma:,} ({ambiguous_by_lemma_percent}%)",
            "  with punctuation: {ambiguous_with_punctuation:,} ({ambiguous_with_punctuation_percent}%)",
            "Sentences with an ambiguous token: {sentences_with_ambiguity:,}",
            "  with a tie: {sentences_tied:,}; with an unproven choice: {sentences_unproven:,}",
            "Forms that occur twice in one sentence only, and are not listed: {twice_in_one_sentence_only:,}",
        )
        return [line.format(**figures) for line in summary] + _table_lines(figures["table"])


def _table_lines(table: dict[str, dict[str, int]]) -> list[str]:
    if not table:
        return []
    columns = sorted({times for row in table.values() for times in row}, key=int)
    width = max(len(form) for form in [*table, "Token"])
    rows = [("Token", [f"{times}x" for times in columns])]
    rows += [(form, [str(row.get(times, "-")) for times in columns]) for form, row in table.items()]
    lines = [form.ljust(width) + "".join(cell.rjust(6) for cell in cells) for form, cells in rows]
    return ["", "Sentences in which a token occurs so many times:", *lines]
