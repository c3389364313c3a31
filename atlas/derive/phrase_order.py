"""Walking phrase structure without recursion."""

from collections.abc import Iterator

from atlas.model import Phrase, Sentence


def bottom_up(sentence: Sentence) -> Iterator[tuple[int, Phrase]]:
    """Each phrase with its node number, after all the phrases below it."""
    first = len(sentence.words) + len(sentence.empty_nodes) + 1
    below = {node for phrase in sentence.phrases for node, _ in phrase.children}
    numbers = [node for node in range(first, first + len(sentence.phrases)) if node not in below]
    for number in numbers:  # grows as it is read
        for node, _ in sentence.phrases[number - first].children:
            if node >= first and node in below:
                below.remove(node)
                numbers.append(node)
    for number in reversed(numbers):
        yield number, sentence.phrases[number - first]
