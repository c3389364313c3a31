import pytest
from hypothesis import given
from hypothesis import strategies as st

from atlas.derive.heads import fitting_rules, load_head_rules, without_phrases
from atlas.messages import AtlasError
from atlas.model import Edge, Phrase, Sentence, Word
from atlas.model.walks import find_cycles, heads_of
from benchmarks.head_rules import agreement, read
from tests.derive.bracketed import tree

RULES = {name: load_head_rules(name) for name in ("talbanken", "talbanken05", "negra", "penn")}


def links(sentence):
    """`form>RELATION>head` for each node; a root has no head, and an unattached word stands alone."""
    forms = ["", *(node.form for node in sentence.nodes)]
    return " ".join(
        node.form if node.head is None else f"{node.form}>{node.relation}>{forms[node.head]}".rstrip(">")
        for node in sentence.nodes
    )


FLAT = (
    "[ROOT MS:[S SS:vi FV:ska IV:bo RA:[PP PR:i DT:ett HD:[CNP CJ:hus IK:, CJ:tält ++:eller CJ:torp]] IP:.]]"
)
DEEP = (
    "[ROOT MS:[S SS:vi FV:ska VG:[VP IV:bo RA:[PP PR:i PA:[NP DT:ett HD:[CNP CJ:hus CC:[CNP IK:,"
    " C+:[CNP CJ:tält CC:[CNP ++:eller C+:torp]]]]]]] IP:.]]"
)
AS_IN_CONLL = (
    "vi>SS>ska ska>ROOT bo>VG>ska i>RA>bo ett>DT>hus hus>PA>i ,>IK>tält tält>CC>hus eller>++>torp"
    " torp>CC>tält .>IP>ska"
)
TWO_SYNTAGMS = "[ROOT MS:[S SS:du FV:går] MS:[S ++:och SS:jag FV:står] IP:.]"
TIGER = "[S SB:Er/PPER HD:wohnt/VVFIN MO:[PP AC:in/APPR NK:der/ART NK:Stadt/NN NK:Ulm/NE]] ./$."
TUEBA = (
    "[SIMPX -:[VF ON:[NX -:Der/ART HD:Mann/NN]] -:[LK HD:[VXFIN HD:hat/VAFIN]]"
    " -:[MF MOD:[PX -:in/APPR HD:[NX HD:Ulm/NE]]] -:[VC OV:[VXINF HD:gewohnt/VVPP]]]"
)
ALPINO = "[SMAIN su:[CONJ cnj:Jan crd:en cnj:Els] hd:zeggen vc:[CP cmp:dat body:[SSUB su:het hd:sneeuwt]]]"
VISL = "[s STA:[fcl S:Hun P:[vp Vaux:må Vaux:have Vm:boet] fA:[pp H:i DP:Ry]]]"
PENN = (
    "[ROOT [S [NP The/DT old/JJ cat/NN] [VP has/VBZ [VP eaten/VBN [NP [NP fish/NN] and/CC [NP rice/NN]]"
    " [PP at/IN [NP home/NN]]]] ./.]]"
)


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        (
            "talbanken",
            FLAT,
            "vi>SS>ska ska>ROOT bo>IV>ska i>PR>hus ett>DT>hus hus>RA>ska ,>IK>hus tält>CJ>hus eller>++>hus"
            " torp>CJ>hus .>IP>ska",
        ),
        ("talbanken", TWO_SYNTAGMS, "du>SS>går går>ROOT och>++>står jag>SS>står står>ROOT .>IP>går"),
        ("talbanken", "[XP HD:på HD:grund HD:av]", "på>ROOT grund>HD>på av>HD>på"),
        ("talbanken", "[NP HD:skatt AN:[NAC SP:moms]]", "skatt>ROOT moms>AN>skatt"),
        ("talbanken", "[S NA:inte TA:nu OO:det]", "inte>NA>det nu>TA>det det>ROOT"),
        ("talbanken", "[XP IK:, ++:och CJ:a QQ:b]", ",>IK>b och>++>b a>CJ>b b>ROOT"),
        ("talbanken05", FLAT, AS_IN_CONLL),
        ("talbanken05", DEEP, AS_IN_CONLL),
        ("talbanken05", TWO_SYNTAGMS, "du>SS>går går>ROOT och>++>står jag>SS>står står>MS>går .>IP>går"),
        ("negra", TIGER, "Er>SB>wohnt wohnt>root in>MO>wohnt der>NK>Stadt Stadt>NK>in Ulm>NK>Stadt ."),
        ("negra", TUEBA, "Der>DET>Mann Mann>ON>hat hat>root in>MOD>hat Ulm>PN>in gewohnt>OV>hat"),
        (
            "negra",
            ALPINO,
            "Jan>su>zeggen en>crd>Els Els>cnj>Jan zeggen>root dat>cmp>sneeuwt het>su>sneeuwt"
            " sneeuwt>vc>zeggen",
        ),
        ("negra", VISL, "Hun>S>må må>root have>Vaux>må boet>Vm>have i>fA>må Ry>DP>i"),
        ("negra", "[NP NK:a/ART NK:b/NN] ,/$, [S HD:c] ja/ITJ", "a>NK>b b>root , c>root ja>root"),
        ("negra", "[VROOT --:``/$( --:[S HD:geh MO:nun] --:[NP NK:du]]", "`` geh>root nun>MO>geh du>root"),
        ("negra", "[SENT [NP le/D chat/N] [VN dort/V]]", "le>dep>chat chat>dep>dort dort>root"),
        (
            "penn",
            PENN,
            "The>DET>cat old>NMOD>cat cat>SBJ>has has>ROOT eaten>VC>has fish>OBJ>eaten and>CC>rice"
            " rice>CONJ>fish at>ADV>eaten home>PMOD>at .>P>has",
        ),
        (
            "penn",
            "[S But/CC [NP [NP Rex/NNP] ,/, [NP dog/NN]] [VP is/VBZ [NP king/NN] TMP:[NP today/NN]]]",
            "But>CC>is Rex>SBJ>is ,>P>Rex dog>APPO>Rex is>ROOT king>PRD>is today>TMP>is",
        ),
        (
            "penn",
            "[S SBJ:[NP the cat] [VP has [VP tried [S SBJ:[NP *] [VP to [VP sleep]]]]] .]",
            "the>NMOD>cat cat>SBJ>has has>ROOT tried>VC>has to>IM>sleep sleep>OBJ>tried .>P>has *>SBJ>sleep",
        ),
        ("penn", "[S SBJ:[NP I/PRP] [VP */-NONE-]]", "I>ROOT *>VMOD>I"),
    ],
)
def test_shipped_tables(table, text, expected):
    sentence = tree(text)
    result = RULES[table].apply(sentence)
    assert links(result) == expected
    assert result.phrases == sentence.phrases


@pytest.mark.parametrize(
    ("text", "table"),
    [
        (FLAT, "talbanken"),
        ("[ROOT MS:Inledning/NN]", "talbanken"),
        (DEEP, "talbanken05"),
        *((text, "negra") for text in (TIGER, TUEBA, ALPINO, VISL, "[Q q:a q:b]")),
        (PENN, "penn"),
        ("[S SBJ:[NP the cat] [VP sleeps]]", "penn"),
    ],
)
def test_fitting_rules(text, table):
    assert fitting_rules([tree(text)]) == table


def test_leftmost_means_in_the_sentence_not_in_the_file():
    words = tuple(map(Word, "abc"))
    phrases = (Phrase("X", ((3, "HD"), (1, "DT"))), Phrase("Y", ((2, "SS"), (4, "OO"))))
    assert links(RULES["talbanken"].apply(Sentence(words, phrases=phrases))) == "a>DT>c b>SS>c c>ROOT"


def test_a_sentence_without_phrases_is_unchanged():
    sentence = Sentence((Word("a", head=0, relation="x"), Word("b")))
    assert RULES["penn"].apply(sentence) is sentence
    assert without_phrases(sentence) is sentence


def test_deep_nesting():
    depth = 3000
    sentence = RULES["negra"].apply(tree("[S HD:a OC:" * depth + "z" + "]" * depth))
    assert [word.head for word in sentence.words] == list(range(depth + 1))
    assert without_phrases(sentence._replace(secondary=(Edge(depth + 2, 1),))).secondary == (Edge(depth, 1),)


def test_secondary_edges_move_to_head_words():
    sentence = tree("[CS CJ:[S SB:[NP NK:der/ART NK:Hund/NN] HD:bellt] CD:und CJ:[S MO:dann HD:beißt]]")
    noun_phrase, first, second = 7, 8, 9
    edges = (Edge(second, noun_phrase, "SB"), Edge(second, 2, "SB"), Edge(first, 3, "HD"))
    result = without_phrases(RULES["negra"].apply(sentence._replace(secondary=edges)))
    assert (result.phrases, result.secondary) == ((), (Edge(6, 2, "SB"),))


LABELS = st.sampled_from(["", "HD:", "CJ:", "++:", "IV:", "FV:", "OO:", "PR:", "NK:", "AC:", "MS:", "CD:"])
LEAVES = st.sampled_from(["a/NN", "b/VB", "and/CC", ",/,", "*/-NONE-", "c"])
CATEGORIES = st.sampled_from(["S", "PP", "NP", "VP", "MF", "VROOT", "ROOT"])


def phrases_of(nodes):
    children = st.lists(st.tuples(LABELS, nodes).map("".join), max_size=5).map(" ".join)
    return st.builds("[{} {}]".format, CATEGORIES, children)


@given(st.lists(phrases_of(st.recursive(LEAVES, phrases_of, max_leaves=12)), min_size=1, max_size=2))
def test_any_phrases_give_a_forest_in_which_no_trace_heads_a_word(tops):
    for rules in RULES.values():
        sentence = rules.apply(tree(" ".join(tops)))
        assert not find_cycles(heads_of(sentence))
        assert all((word.head or 0) <= len(sentence.words) for word in sentence.words)
        assert all(word.relation for word in sentence.words if word.form != ",")


def test_a_users_table(tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text(
        'root = "top"\nheads = [{ edge = ["H"] }, { category = "N*", from = "right" }]\n'
        'attach = [{ edge = "x", to = { edge = "y" } }, { edge = "y", to = { edge = "x" }, look = "left" }]\n'
        '[[relations]]\nform = "A"\nside = "left"\nname = "first"\n'
    )
    sentence = load_head_rules(path).apply(tree("[P [Q a/NN b/NE] x:c y:d H:e]"))
    assert links(sentence) == "a>first>b b>dep>e c>x>d d>y>e e>top"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "1: no head rules"),
        ("version = 2", "1: version 2 is not one"),
        ("heads = [", " not valid TOML"),
        ('heads = [{ edge = "A" }]\nhaeds = []', "2: unknown key 'haeds'; choose from version, heads"),
        ('heads = [\n{ edge = "A" },\n{ egde = "B" }]', "3: rule 2 of heads: unknown key 'egde'"),
        ('[[heads]]\nfrom = "left"\n[[heads]]\nfrom = "up"', "4: rule 2 of heads: unknown \"from\" 'up'"),
        ("heads = [{ edge = 3 }]", '1: rule 1 of heads: "edge" must be a list of texts'),
        ('heads = [{ edge = "A, B" }]', "1: rule 1 of heads: \"edge\" has the name 'A,'"),
        ('heads = ["HD"]', '1: "heads" must be a list of rules'),
        ('heads = [{ others = "yes" }]', '1: rule 1 of heads: "others" must be true or false'),
        ("heads = [{}]\nattach = [{}]", '2: rule 1 of attach: "to" is missing'),
        ('heads = [{}]\nattach = [{ to = "HD" }]', '2: rule 1 of attach: "to" must be a table'),
        ("heads = [{}]\nrelations = [\n{},\n]", '3: rule 1 of relations: "name" is missing'),
        ('heads = [{}]\nroot = "a b"', '2: "root" must be one name'),
    ],
)
def test_a_wrong_table_is_named_with_its_line(tmp_path, text, message):
    path = tmp_path / "mine.toml"
    path.write_text(text)
    with pytest.raises(AtlasError) as error:
        load_head_rules(path)
    assert str(error.value).startswith(f"{path}:{message}")


def test_an_unknown_table_lists_the_shipped_ones():
    with pytest.raises(AtlasError, match="negra, penn, talbanken, talbanken05"):
        load_head_rules("tiger")


@pytest.mark.parametrize(
    ("table", "trees", "gold", "words", "share"),
    [
        (
            "talbanken",
            "tiger-xml/talbanken05-TalbankenBegDeep.xml",
            "conllx/swedish_talbanken05_test.conll",
            1289,
            0.85,
        ),
        (
            "talbanken05",
            "tiger-xml/talbanken05-TalbankenBegDeep.xml",
            "conllx/swedish_talbanken05_test.conll",
            1289,
            0.99,
        ),
        (
            "talbanken05",
            "tiger-xml/talbanken05-TalbankenBeg.xml",
            "conllx/swedish_talbanken05_test.conll",
            1289,
            0.99,
        ),
        ("penn", "ptb/wsj_0003.mrg", "malt-tab/wsj_0003.dp", 725, 0.88),
    ],
)
def test_agreement_with_released_conversions(shared_data, table, trees, gold, words, share):
    sentences = [read(str(shared_data / name)) for name in (trees, gold)]
    outcomes = agreement(table, *sentences, labelled=False)
    assert len(outcomes) == words
    assert sum(agrees for agrees, _ in outcomes) >= share * words


@pytest.mark.parametrize(
    ("name", "table"),
    [
        ("tiger-xml/talbanken05-TalbankenBeg.xml", "talbanken"),
        ("tiger-xml/talbanken05-TalbankenBegDeep.xml", "talbanken05"),
        ("tiger-xml/sofie-bick.xml", "negra"),
        ("tiger-xml/pcc-maz-00001.xml", "negra"),
        ("negra-export/alpinosample.export", "negra"),
        ("negra-export/dkpro-tueba-sample.export", "negra"),
        ("ptb/wsj_0003.prd", "penn"),
        ("ptb/discodop-27.HAMILTON.mrg", "penn"),
    ],
)
def test_real_treebanks_find_their_table_and_every_word_a_named_link(shared_data, name, table):
    sentences = read(str(shared_data / name))
    assert fitting_rules(sentences) == table
    words = [word for sentence in sentences for word in RULES[table].apply(sentence).words]
    assert [word for word in words if word.form.isalpha() and word.relation.lower() in ("", "dep")] == []
