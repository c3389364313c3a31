import json

import atlas
from tests.analysis.test_checks import regular
from tests.samples import conllu, saved
from tests.web.browsing import expect, expect_shown, saved_by, serious_faults

FAULTY = "may/VERB/2/aux go/VERB/0/root", "so/VERB/2/cc go/VERB/0/root", "a/NOUN/0/nsubj"


def test_marks_survive_a_reload_and_become_a_baseline(visit, tmp_path):
    bank = saved(tmp_path, conllu(*FAULTY, FAULTY[0], "b/NOUN/0/obj"))
    old = saved(tmp_path, json.dumps([f for f in atlas.check(bank) if f["position"] == 5]), "old.json")
    findings = atlas.check(bank, tmp_path / "review.html", baseline=old)
    page = visit(tmp_path / "review.html")
    expect(page.locator("#s2 .fault")).to_contain_text(f"{bank}:6")
    page.locator("#s1").get_by_role("button", name="Fine").click()
    page.locator("#s2 .fault").focus()
    page.keyboard.press("m")
    page.keyboard.press("f")  # the keys move on by themselves
    page.reload()
    expect(page.locator("#progress")).to_have_text("Open: 1 · Fine: 2 · Mend: 1")
    expect(page.locator("#s2").get_by_role("button", name="Mend")).to_have_attribute("aria-pressed", "true")
    baseline = saved_by(page, page.get_by_role("button", name="Save baseline"))
    assert [finding["position"] for finding in atlas.check(bank, baseline=baseline)] == [2, 4]
    (to_mend,) = (finding for finding in findings if finding["position"] == 2)
    assert saved_by(page, page.get_by_role("button", name="Save to-do list")).read_text(encoding="utf-8") == (
        f"{bank}:6: error: {to_mend['message']} [wrong-dependent]\n"
    )
    page.get_by_label("Mark", exact=True).select_option("Open")
    expect_shown(page, ["s4"])


def test_repeats_are_marked_together(visit, tmp_path):
    atlas.check(saved(tmp_path, conllu(*[FAULTY[0]] * 6, FAULTY[1])), tmp_path / "review.html")
    page = visit(tmp_path / "review.html", "#s1")
    page.locator("#s1").get_by_role("button", name="Fine").click()
    page.get_by_role("button", name="Mark all alike (6)").click()
    expect(page.locator("#progress")).to_have_text("Open: 1 · Fine: 6 · Mend: 0")


def test_evidence_is_drawn_and_accessible(visit, tmp_path):
    odd = "the/DET/2/det lynx/NOUN/3/nsubj sees/VERB/0/root a/DET/5/amod mole/NOUN/3/obj"
    atlas.check(saved(tmp_path, conllu(*regular(), odd)), tmp_path / "review.html")
    for scheme in ("light", "dark"):
        page = visit(tmp_path / "review.html", color_scheme=scheme)
        page.get_by_text("The corpus does otherwise").click()
        page.get_by_role("button", name="Mend").click()
        expect(page.locator(".examples svg")).to_have_count(3)
        expect(page.locator("#s61 text.ghost-label")).to_have_text("det")
        assert serious_faults(page) == []


def test_a_review_without_findings(visit, tmp_path):
    assert atlas.check(saved(tmp_path, conllu("go/VERB/0/root")), tmp_path / "review.html") == []
    expect_shown(visit(tmp_path / "review.html"), [])


def test_differences_are_filtered_by_the_relation_of_either_side(visit, tmp_path):
    gold = conllu("a/X/2/obl:tmod b/X/0/root", "a/X/2/nsubj b/X/0/root", "a/X/2/det b/X/0/root")
    other = gold.replace("obl:tmod", "obj").replace("nsubj", "obj")
    atlas.compare(saved(tmp_path, gold, "gold.conllu"), saved(tmp_path, other), tmp_path / "diff.html")
    page = visit(tmp_path / "diff.html")
    for relation, ids in (("obl", ["s1"]), ("obj", ["s1", "s2"])):
        page.get_by_label("Relation", exact=True).select_option(relation)
        expect_shown(page, ids)
    page.get_by_role("link", name="Statistics").click()
    expect(page.locator(".confused_relations tbody th")).to_have_text(["nsubj › obj", "obl › obj"])
    assert serious_faults(page) == []
