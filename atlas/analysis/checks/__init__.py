"""Looking for annotation errors. Checks leave marks, and `ranking` weighs them all against each other."""

from typing import get_args

from atlas.model import ProblemKind

# Each check's name, with what it looks for and the kinds of finding that it gives.
CHECKS: dict[str, tuple[str, tuple[str, ...]]] = {
    "structure": (
        "sentences that are not one tree, and faults in the file",
        (
            "cycle",
            "no-root",
            "several-roots",
            "unattached",
            "duplicate-attribute",
            "text-mismatch",
            *get_args(ProblemKind),
        ),
    ),
    "profile": (
        "what the annotation scheme forbids",
        (
            "unknown-class",
            "wrong-attribute",
            "unknown-relation",
            "wrong-dependent",
            "wrong-head",
            "wrong-direction",
            "too-many-links",
            "forbidden-crossing",
        ),
    ),
    "non-projective": ("non-projective arcs, by how unusual they are for their relation", ()),
    "rare": ("tags, relations, directions and distances that are rare together in this corpus", ()),
    "inconsistent": ("the same words in the same context, annotated in different ways", ()),
    "tokenisation": ("strings that are one token here and several there", ()),
}
