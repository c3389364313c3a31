"""The page finds what --where finds."""

import pytest

import atlas
from atlas.analysis.query import matching_words, parse_query
from tests.samples import EXAMPLES, conllu, saved
from tests.web.browsing import expect, expect_found, expect_shown

QUERIES = r"""
tag=VERB
upos==NOUN and deprel=nsubj
tag=ADJ or tag=ADV and relation=advmod
(tag=ADJ or tag=ADV) and not relation=amod
head.tag=VERB and head.relation!=root
head.form!~'.*s'
not head.tag=VERB
lemma~"un.*|t.+"
form~\w+\d
form~[^\W\d]{9,}
form~\w{,2}
form~'(?i)THE|ΜΕΓΆΛΑ'
form~'(?P<c>\w)\w*(?P=c)'
form~'.*\bά.*'
form~'(?i)\Athe\Z'
form~[]a-c-]+
form~a\-b|\_|\U000003a9|x{y}
form='it''s'
form=café
feature=Case=Nom
feat.Case=Acc
feature.Case!=Nom
feature.SpaceAfter=No
feats~Number=.*
fine-tag=NN
tag=NN
""".strip().splitlines()
WRONG = ["tag=", "colour=red", "tag=X or", "(tag=X", "tag=X tag=Y", "form~[a", "form~[[:alpha:]]", "tag.x=Y"]
ODD = (
    "it's/X/0/root/it/Case=Nom,Acc cafe\u0301/X/1/dep a-b/X/1/dep δ٣/X/1/dep Ω/X/1/dep x{y}/X/1/dep ]/X/1/dep"
)


def test_the_language_of_where(visit, tmp_path):
    odd = saved(tmp_path, conllu(ODD, "owl/X/0/root/owl/Case=Nom").replace("owl\tX\t_", "owl\t_\tNN"))
    inputs = [EXAMPLES / "forest.conllu", EXAMPLES / "scripts.conllu", odd]
    sentences, page = atlas.read(inputs), visit(atlas.build(inputs, tmp_path / "a.html").path)
    marked = "all => all.map(word => [word.closest('article').id, Number(word.dataset.node)])"
    for query in QUERIES:
        words = [[f"s{s.number}", node] for s in sentences for node in matching_words(s, parse_query(query))]
        page.get_by_role("searchbox").fill("nothing=")
        expect_shown(page, [])
        page.get_by_role("searchbox").fill(query)
        expect_shown(page, list(dict.fromkeys(name for name, _ in words)))
        assert sorted(page.locator(".match").evaluate_all(marked)) == sorted(words), query
    for query in WRONG:
        with pytest.raises(atlas.AtlasError):
            parse_query(query)
        page.get_by_role("searchbox").fill("owl")
        expect(page.get_by_role("status")).not_to_contain_text(":")
        page.get_by_role("searchbox").fill(query)
        expect(page.get_by_role("status")).to_contain_text("0 sentences: ")


def test_plain_words(visit, tmp_path):
    bank = saved(tmp_path, conllu("Old/X/2/amod oaks/X/0/root", "oaks/X/0/root old/X/1/amod", "oak/X/0/root"))
    page = visit(atlas.build(bank, tmp_path / "a.html").path)
    for text, ids in (("old", ["s1", "s2"]), ("oak", ["s3"]), ("old oaks", ["s1"]), ("oa", [])):
        page.get_by_role("searchbox").fill(text)
        expect_shown(page, ids)
    page.get_by_role("link", name="oaks").click()
    expect_shown(page, ["s1", "s2"])


def test_filters_are_kept_in_the_address(visit, tmp_path):
    crossing = "a/X/3/dep b/X/0/root c/X/2/dep"
    text = conllu("a/X/0/root", crossing, crossing + " d/X/3/dep", "a/X/0/root b/X/1/dep")
    for number, name in ((1, "one"), (3, "two")):
        text = text.replace(f"# sent_id = s{number}", f"# newdoc id = {name}\n# sent_id = s{number}")
    path = atlas.build(saved(tmp_path, text), tmp_path / "a.html").path
    page = visit(path)
    page.get_by_label("Min. length").fill("2")
    expect_shown(page, ["s2", "s3", "s4"])
    page.get_by_label("Only flagged").check()
    expect_shown(page, ["s2", "s3"])
    page.get_by_label("Document").select_option("two")
    page.get_by_role("searchbox").fill("form=d & e")
    expect_found(page, 0)
    page.get_by_role("searchbox").fill("form=d")
    expect_shown(page, ["s3"])
    colleague = visit(path, "#" + page.url.partition("#")[2])
    expect_shown(colleague, ["s3"])
    expect(colleague.get_by_label("Document")).to_have_value("two")
    colleague.get_by_label("Max. length").fill("3")
    expect_shown(colleague, [])
