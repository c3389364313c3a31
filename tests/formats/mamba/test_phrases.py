"""Each construction of the report, on model-labelled sentences of our own."""

import pytest

from tests.formats.mamba.layout import brackets, cards, read_lines

CONSTRUCTIONS = {
    "a word without a further function is the head": (
        "*KATTEN NNDD SS | SOVER VVPS FV | PÅ PR RAPR | EN EN RADT | STOL NN RA | . IP IP",
        "[S SS:Katten FV:sover RA:[PP PR:på DT:en HD:stol] IP:.]",
    ),
    "nested dummy words": (
        "HON PO SS | 1000 RC SSET | 10002:SOM PO SS | 10002:LOVAR VV FV | 10002:1100 IF OO"
        " | 11003:ATT IM IM | 11003:RINGA VV IV | 10002:NU AB TA | GÅR VV FV",
        "[S SS:[NP HD:hon ET:[S SS:som FV:lovar OO:[VP IM:att IV:ringa] TA:nu]] FV:går]",
    ),
    "four levels of dummy words": (
        "A VV FV | 1000 FC OO | 10001:B VV FV | 10001:1100 FC OO | 11002:C VV FV | 11002:1110 FC OO"
        " | 11103:D VV FV | 11103:1111 FC OO | 11114:E PO SS | 11114:F VV FV",
        "[S FV:a OO:[S FV:b OO:[S FV:c OO:[S FV:d OO:[S SS:e FV:f]]]]]",
    ),
    "dummy words side by side, and one used again": (
        "1000 AC AA | 10001:OM UK UK | 10001:GÅR VV FV | SER VV FV | 2000 FC OO | 20001:ATT UK UK"
        " | 20001:FÅR FV FV | 1000 AC TA | 10001:NÄR UK UK | 10001:KAN QV FV",
        "[S AA:[S UK:om FV:går] FV:ser OO:[S UK:att FV:får] TA:[S UK:när FV:kan]]",
    ),
    "an absent relative pronoun": (
        "BOKEN NN SS | 1000 RC SSET | 10002:== PORP OO | 10002:DU PO SS | 10002:FICK FV FV | BRANN VV FV",
        "[S SS:[NP HD:boken ET:[S SS:du FV:fick]] FV:brann]",
    ),
    "a discontinuous phrase": (
        "KOM VV FV | FÖR PR TAPR | ÅR NN TA | SEDAN ID TAPR",
        "[S FV:kom TA:[PP PR:[XP HD:för HD:sedan] HD:år]]",
    ),
    "a discontinuous clause": (
        "1000 IF OO | 10001:DET PO OO | VILL WV FV | JAG PO SS | 10001:SE VV IV",
        "[S OO:[VP OO:det IV:se] FV:vill SS:jag]",
    ),
    "alphabetical displacement": (
        "NU AB TA | SKA SV FV | HA HV IV | ÄTIT VV IX | TIDIGT AJ TB | IGEN AB TC",
        "[S TA:nu FV:ska IV:ha IV:ätit TA:tidigt TA:igen]",
    ),
    "displacement past the end of the table": (
        "A AB TA | B AB TB | C AB TC | D AB TD | E AB NA | F AB NB | G VV FV | H VV IV | I VV IX | J VV IY",
        "[S TA:a TA:b TA:c TA:d NA:e NA:f FV:g IV:h IV:i IV:j]",
    ),
    "an unknown function is kept": ("GÅ VV FV | HEM AB QQ", "[S FV:gå QQ:hem]"),
    "OO copied as 00": ("SE VV FV | DET PO 00", "[S FV:se OO:det]"),
    "commas do not form a phrase": (
        "JA YY YY | , IK IK | GÅ VV FV | , IK IK | DU PO TT",
        "[S YY:ja IK:, FV:gå IK:, TT:du]",
    ),
    "two coordinations in one clause": (
        "*EVA PN SS | OCH ++OC ++ | *PER PN SS | SÅG VV FV | *BO PN OO | OCH ++OC ++ | *ANN PN OO",
        "[S SS:[CNP CJ:Eva ++:och CJ:Per] FV:såg OO:[CNP CJ:Bo ++:och CJ:Ann]]",
    ),
    "coordinated heads, with a comma and a dummy conjunction": (
        "GÅ VV FV | TILL PR RAPR | DIN PO RADT | BIL NN RA | , IK++ RAIK | BÅT NN RA | ++ ++ RA++"
        " | OSV AB RA",
        "[S FV:gå RA:[PP PR:till DT:din HD:[CONJP CJ:bil IK:, CJ:båt CJ:osv]]]",
    ),
    "a comma that is no conjunction": (
        "SE VV FV | BIL NN OO | , IK OOIK | BÅT NN OO",
        "[S FV:se OO:[NP HD:bil IK:, HD:båt]]",
    ),
    "a plain comma before a conjunction is no conjunct": (
        "TE NN SS | , IK IK | ELLER ++EL ++ | SAFT NN SS | FINNS VV FV | . IP IP",
        "[S SS:[CNP CJ:te IK:, ++:eller CJ:saft] FV:finns IP:.]",
    ),
    "a coordination inside a conjunct": (
        "MIN PO SSDT | BROR NN SS | ELLER ++EL SS++ | SON NN SS | OCH ++OC ++ | EN EN SSDT | VÄN NN SS"
        " | KOM VV FV",
        "[S SS:[CNP CJ:[NP DT:min HD:[CNP CJ:bror ++:eller CJ:son]] ++:och CJ:[NP DT:en HD:vän]] FV:kom]",
    ),
    "a distant part of a conjunct": (
        "TE NN SS | OCH ++OC ++ | SAFT NN SS | FINNS VV FV | DÄR AB SSET",
        "[S SS:[CNP CJ:te ++:och CJ:[NP HD:saft ET:där]] FV:finns]",
    ),
    "each coordination phrase stands alone": (
        "KOM VV FV | 1000 +F +F | 10000:, IK++ IK | 10000:SÅG VV FV | 2000 +F +F | 20000:OCH ++OC ++"
        " | 20000:VANN VV FV",
        "[S FV:kom +F:[S IK:, FV:såg] +F:[S ++:och FV:vann]]",
    ),
    "a conjunction at the start coordinates nothing, but a later one does": (
        "*MEN ++MN ++ | VI PO SS | ÅT VV FV | OCH ++OC ++ | DRACK VV FV",
        "[S ++:Men SS:vi FV:[CVP CJ:åt ++:och CJ:drack]]",
    ),
    "a conjunction at the end coordinates nothing": (
        "VI PO SS | ÅT VV FV | OCH ++OC ++ | . IP IP",
        "[S SS:vi FV:åt ++:och IP:.]",
    ),
    "coordinated attributes": (
        "GULA AJ SSAT | OCH ++OC SS++ | VITA AJ SSAT | HUS NN SS | SYNS VV FV",
        "[S SS:[NP AT:[CAP CJ:gula ++:och CJ:vita] HD:hus] FV:syns]",
    ),
    "two blanks count as no function, so the noun joins the second attribute": (
        "GULA AJ SS__AT | OCH ++OC SS++ | VITA AJ SS__AT | HUS NN SS | SYNS VV FV",
        "[S SS:[CONJP CJ:[NAC MD:[NAC AT:gula]] ++:och CJ:[NP AT:vita HD:hus]] FV:syns]",
    ),
    "two blanks tie each attribute to its noun": (
        "MED PR AAPR | NYA AJ AA__AT | SKOR NN AA | OCH ++OC AA++ | REN AJ AA__AT | ROCK NN AA | GÅ VV FV",
        "[S AA:[PP PR:med HD:[CNP CJ:[NP AT:nya HD:skor] ++:och CJ:[NP AT:ren HD:rock]]] FV:gå]",
    ),
    "a blank layer without a head is a modifier": (
        "DEN PO SS__DT | NYA AJ SS__AT | BILEN NN SS | GÅR VV FV",
        "[S SS:[NP MD:[NP DT:den AT:nya] HD:bilen] FV:går]",
    ),
    "a lone child keeps its function under a NAC": (
        "SKATT NN SS | ( IR SSIR | 1000 AF SSAN | 10002:MOMS NN SP | ) IR SSJR | TAS VV FV",
        "[S SS:[NP HD:skatt IR:( AN:[NAC SP:moms] JR:)] FV:tas]",
    ),
    "so does a lone coordination": (
        "GÅR VV FV | FÖRR AB AATA | ELLER ++EL AA++ | SENARE AB AATA",
        "[S FV:går AA:[NAC TA:[CAVP CJ:förr ++:eller CJ:senare]]]",
    ),
    "unlike conjuncts take the leftmost function": (
        "SMÅ AJ SSAT | OCH ++OC SS++ | ANDRA PO SSDT | HUS NN SS | SYNS VV FV",
        "[S SS:[NP AT:[CONJP CJ:små ++:och CJ:[NAC DT:andra]] HD:hus] FV:syns]",
    ),
    "unless one is a head": (
        "SE VV FV | ALLA PO OODT | SMÅ AJ OOAT | OCH ++OC OO++ | BARN NN OO",
        "[S FV:se OO:[NP DT:alla HD:[CONJP CJ:[NAC AT:små] ++:och CJ:barn]]]",
    ),
}


@pytest.mark.parametrize(("rows", "tree"), CONSTRUCTIONS.values(), ids=CONSTRUCTIONS)
def test_construction(tmp_path, rows, tree):
    (sentence,) = read_lines(tmp_path, cards("0000 << GM | " + rows))
    assert brackets(sentence) == f"[ROOT MS:{tree}]"
    assert not sentence.problems
    assert not sentence.has_dependencies


@pytest.mark.parametrize(
    ("rows", "tree"),
    [
        (
            "VI PO SS | ÅT VV FV | @2 | 0000 << MS | OCH ++OC ++ | DE PO SS | SOV VV FV | . IP IP",
            "[ROOT MS:[S SS:vi FV:åt] MS:[S ++:och SS:de FV:sov IP:.]]",
        ),
        (
            "VI PO SS | ( IR IR | @2 | 0000 !! MS | SE VV FV | OVAN AB RA | @1 | ) IR JR | ÅT VV FV",
            "[ROOT MS:[S SS:vi IR:( JR:) FV:åt] MS:[S FV:se RA:ovan]]",
        ),
        ("INLEDNING VN", "[ROOT MS:inledning]"),
    ],
    ids=["coordinated", "one inside another", "one word"],
)
def test_macro_syntagms(tmp_path, rows, tree):
    (sentence,) = read_lines(tmp_path, cards("0000 << GM | " + rows))
    assert brackets(sentence) == tree
