"""The numbers that a bank gives its own sentences."""

from atlas.model import Sentence


def own_numbers(sentences: list[Sentence]) -> list[int | None]:
    """The bank's numbers if they are distinct, and otherwise none."""
    numbers = [sentence.number for sentence in sentences]
    known = [number for number in numbers if number is not None]
    if len(set(known)) < len(known) or any(s.number is None and s.readable for s in sentences):
        return []
    # A sentence too damaged to show its number takes a free one, so that the others keep theirs.
    taken = set(known)
    for index, number in enumerate(numbers):
        if number is None:
            free = (numbers[index - 1] or 0) + 1 if index else 1
            numbers[index] = free = max(taken) + 1 if free in taken else free
            taken.add(free)
    return numbers
