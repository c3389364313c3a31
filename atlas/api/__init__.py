"""The verbs that `import atlas` offers and the command line calls."""

from atlas.model import Edge, Phrase, Sentence, Word

__all__ = ["Edge", "Phrase", "Sentence", "Word"]


def _notebook_picture(sentence: Sentence) -> str | None:
    from atlas.api.figure import notebook_svg

    return notebook_svg(sentence)


# Jupyter's hook is attached here, since the model knows nothing of drawing.
Sentence._repr_svg_ = _notebook_picture  # type: ignore[attr-defined]
