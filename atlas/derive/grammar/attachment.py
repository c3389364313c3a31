"""Running a grammar on one sentence."""

from atlas.derive.cg_functions import function_of
from atlas.derive.grammar.forest import Forest, members
from atlas.derive.grammar.rules import Program, Rule
from atlas.model import ROOT, Attributes, Problem, ProblemKind, Sentence, Word

RULE = "Rule"
NO_RULE = "none"
CONJUNCT = "<cjt>"
FIRST_CONJUNCT = ("<cjt-head>", "<cjt-first>")  # as newer VISL parsers mark it
_UNATTACHED: ProblemKind = "no-rule"
# What the reader said of the links that the grammar replaces.
_LINK_PROBLEMS = ("head-out-of-range", "bad-numbering", "ambiguous-link")


def attach(program: Program, sentence: Sentence) -> Sentence:
    words = [_without_rule(word) for word in sentence.words]
    run = _Run(program, words)
    run.both_passes()
    if not program.chained:
        run.gather_conjuncts()
    forest = run.forest
    problems = [
        old for old in sentence.problems if old.kind not in _LINK_PROBLEMS and old.kind != _UNATTACHED
    ]
    left_over = list(members(forest.free & ~run.where[program.punctuation]))
    for number in left_over:
        forest.link(number, ROOT, NO_RULE)
    if len(forest.children[ROOT]) > 1:
        message = "no rule finds a head for this word, so it is one more root"
        problems += [Problem(_UNATTACHED, message, words[k - 1].line, k, "suspicion") for k in left_over]
    linked = tuple(
        word._replace(head=head, misc=word.misc + added + (() if head is None else ((RULE, rule),)))
        for word, head, rule, added in zip(
            words, forest.heads[1:], forest.rules[1:], run.added[1:], strict=True
        )
    )
    return sentence._replace(
        words=linked,
        empty_nodes=tuple(node._replace(head=None) for node in sentence.empty_nodes),
        secondary=(),
        enhanced=(),
        problems=tuple(problems),
    )


def _without_rule(word: Word) -> Word:
    for name, _ in word.misc:
        if name == RULE:
            return word._replace(misc=tuple(pair for pair in word.misc if pair[0] != RULE))
    return word


class _Run:
    def __init__(self, program: Program, words: list[Word]) -> None:
        self.program = program
        self.words = words
        self.forest = Forest(len(words))
        self.where = [0] * len(program.patterns)  # for each list of patterns, the words that match it
        self.added: list[Attributes] = [()] * (len(words) + 1)
        self.functions = ["", *(function_of(word.relation) for word in words)]
        self.served: set[tuple[int, int]] = set()  # inverted rules, with the heads that they have supplied
        self.freed: list[int] = []  # words that lost their head to a forced link
        where, patterns = self.where, program.patterns
        for number, word in enumerate(words, 1):
            place = 1 << number
            for bit in patterns.complete(patterns.match(word)):
                where[bit] |= place

    def both_passes(self) -> None:
        for batch in self.program.batches:
            self._sweep(batch)
        rules = tuple(rule for batch in self.program.batches for rule in batch)
        self.freed = []
        self._sweep(rules)
        while self.freed:
            self._try(rules, self.freed.pop(0))

    def gather_conjuncts(self) -> None:
        """Move later conjuncts and their coordinators to the first conjunct."""
        forest = self.forest
        first: dict[int, int] = {}
        for word, head in enumerate(forest.heads):
            if head and self._are_conjuncts(head, word):
                first[word] = first.get(head, head)
        for word, head in enumerate(forest.heads):
            movable = word in first or self._matches(word, self.program.coordinator)
            if movable and head in first and not forest.is_forced(word):
                forest.link(word, first[head], forest.rules[word])

    def _sweep(self, batch: tuple[Rule, ...]) -> None:
        word = 0
        # The targets are looked up anew each time, since a link may add tags.
        while later := self._targets(batch) >> word + 1:
            word += (later & -later).bit_length()
            self._try(batch, word)

    def _targets(self, batch: tuple[Rule, ...]) -> int:
        words = 0
        for rule in batch:
            matching = self.where[rule.target]
            words |= matching if rule.inverted or rule.forced else matching & self.forest.free
        return words

    def _matches(self, word: int, bit: int) -> bool:
        return bool(self.where[bit] >> word & 1)

    def _may_move(self, rule: Rule) -> int:
        return ~self.forest.forced if rule.forced else self.forest.free

    def _try(self, batch: tuple[Rule, ...], word: int) -> None:
        for rule in batch:
            if not self.where[rule.target] >> word & 1:
                continue
            if (id(rule), word) in self.served if rule.inverted else not self._may_move(rule) >> word & 1:
                continue
            if rule.target_previous and not all(self._matches(word - 1, bit) for bit in rule.target_previous):
                continue
            if self._has_children(word, rule.target_children) and self._search(rule, word):
                for tag in rule.added:
                    self._add(word, tag)
                if rule.inverted:
                    self.served.add((id(rule), word))

    def _has_children(self, word: int, conditions: tuple[tuple[int, bool], ...]) -> bool:
        for bit, wanted in conditions:
            if any(self._matches(child, bit) for child in self.forest.children[word]) != wanted:
                return False
        return True

    def _search(self, rule: Rule, word: int) -> bool:
        """Link the word with the nearest one that the rule allows."""
        if rule.sought is None:
            self._link(word, ROOT, rule)
            return True
        found = self.where[rule.sought] & (self._may_move(rule) if rule.inverted else -1)
        for bit in rule.sought_previous:
            found &= self.where[bit] << 1
        for values in rule.agreement:
            agreeing = 0
            for bit in values:
                agreeing |= self.where[bit] if self._matches(word, bit) else 0
            found &= agreeing
        left = found & self._reach_left(rule, word) if rule.left and found else 0
        right = found & self._reach_right(rule, word) if rule.right and found else 0
        while left or right:
            before, after = left.bit_length() - 1, (right & -right).bit_length() - 1
            other = before if left and (not right or word - before <= after - word) else after
            refused = 1 << other
            if self._has_children(other, rule.sought_children):
                dependent, head = (other, word) if rule.inverted else (word, other)
                loop = self.forest.path(head, dependent)
                if rule.forced:
                    if self._force(dependent, head, loop, rule):
                        return True
                elif not loop:
                    if self._offer(dependent, head, rule):
                        return True
                elif not rule.inverted:
                    refused = self.forest.below(word)
            left &= ~refused
            right &= ~refused
        return False

    def _reach_left(self, rule: Rule, word: int) -> int:
        """The words to the left that lie past each TRANS word and up to the first barrier."""
        side = reach = (1 << word) - 1
        crossed = 0
        for bit in rule.trans:
            nearest = 1 << (self.where[bit] & side).bit_length() >> 1
            reach &= nearest - 1 if nearest else 0
            crossed |= nearest
        for bit in rule.barriers:
            if blocking := self.where[bit] & side & ~crossed:
                reach &= -1 << blocking.bit_length() - 1
        return reach

    def _reach_right(self, rule: Rule, word: int) -> int:
        side = reach = -1 << word + 1
        crossed = 0
        for bit in rule.trans:
            ahead = self.where[bit] & side
            nearest = ahead & -ahead
            reach &= -(nearest << 1)
            crossed |= nearest
        for bit in rule.barriers:
            if blocking := self.where[bit] & side & ~crossed:
                reach &= ((blocking & -blocking) << 1) - 1
        return reach

    def _force(self, dependent: int, head: int, loop: list[int], rule: Rule) -> bool:
        """A forced link opens the cycle that it would close, unless all of that is forced too."""
        if loop:
            weak = next((word for word in loop if not self.forest.is_forced(word)), None)
            if weak is None:
                return False
            self.forest.cut(weak)
            self.freed.append(weak)
        self._link(dependent, head, rule)
        return True

    def _offer(self, word: int, head: int, rule: Rule) -> bool:
        """Link a free word under the uniqueness principle: a second subject is a conjunct, or goes on."""
        forest = self.forest
        rival = self._rival(word, head)
        if rival is None:
            self._link(word, head, rule)
        elif (rival < head) != (word < head):
            return False
        elif rival < word:
            while later := [k for k in forest.children[rival] if k < word and self._are_conjuncts(rival, k)]:
                rival = max(later)
            self._link(word, rival, rule, "+cjt")
        elif not forest.is_forced(rival) and (head < word or self._follows_coordinator(rival)):
            self._link(word, head, rule)
            self._link(rival, word, rule, "+cjt")
        else:
            return False
        return True

    def _rival(self, word: int, head: int) -> int | None:
        """The child of the head that already has the word's function, if only one may have it."""
        function = self.functions[word]
        if not self._matches(word, self.program.unique) or self._are_conjuncts(head, word):
            return None
        same = (child for child in self.forest.children[head] if self.functions[child] == function)
        return next((child for child in same if not self._are_conjuncts(head, child)), None)

    def _follows_coordinator(self, word: int) -> bool:
        return any(
            k < word and self._matches(k, self.program.coordinator) for k in self.forest.children[word]
        )

    def _are_conjuncts(self, head: int, dependent: int) -> bool:
        return head < dependent and self.functions[head] == self.functions[dependent] != ""

    def _link(self, dependent: int, head: int, rule: Rule, suffix: str = "") -> None:
        self.forest.link(dependent, head, rule.name + suffix)
        self.forest.forced |= rule.forced << dependent
        if self._are_conjuncts(head, dependent):
            self._add(dependent, CONJUNCT)
            self._add(head, CONJUNCT)
        elif head and self._matches(dependent, self.program.coordinator):
            self._add(head, CONJUNCT)

    def _add(self, number: int, tag: str) -> None:
        word, patterns = self.words[number - 1], self.program.patterns
        present = word.misc + self.added[number]
        if (tag, "") in present or (
            tag == CONJUNCT and any((first, "") in present for first in FIRST_CONJUNCT)
        ):
            return
        for bit in patterns.complete(patterns.match(word, self.added[number])):
            self.where[bit] ^= 1 << number
        self.added[number] += ((tag, ""),)
        for bit in patterns.complete(patterns.match(word, self.added[number])):
            self.where[bit] |= 1 << number
