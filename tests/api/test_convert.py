import pytest

import atlas
from atlas.messages import AtlasError
from atlas.model import Phrase, Sentence, Word, unreadable
from tests.formats.columns.support import CONLLU, read, written


def test_an_unknown_target_lists_the_choices():
    with pytest.raises(AtlasError, match="'penn'; choose from conllu, conllx, malt-xml, tiger-xml, prolog"):
        atlas.convert(read(CONLLU), "penn")


def test_placeholders_are_left_out():
    assert written([unreadable("bad", 1), *read(CONLLU)], "conllu") == CONLLU


def test_phrases_alone_point_to_head_rules_once(caplog):
    sentence = Sentence((Word("a"),), phrases=(Phrase("NP", ((1, ""),)),), file="f", line=3)
    written([sentence, sentence._replace(line=9)], "conllx")
    assert caplog.messages == [
        "f:3: has phrases but no dependencies, so conllx gets no heads; derive them with --heads",
        "f:3: conllx cannot hold phrases (2 sentences, the first here)",
    ]
