"""The whole product on real treebanks, against outside figures and checks."""

import json
import runpy

import pytest

import atlas


def test_statistics(shared_data):
    for name, expected in json.loads((shared_data / "ud" / "expected-stats.json").read_text()).items():
        figures = atlas.stats(shared_data / "ud" / name)
        assert {key: figures[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("prefix", "style"), [("ar", "arcs"), ("hi", "tree"), ("grc", "arcs"), ("zh", "phrase")]
)
def test_the_outside_audit_finds_no_fault(shared_data, tmp_path, prefix, style):
    part = tmp_path / "part.conllu"
    atlas.convert(next((shared_data / "ud").glob(prefix + "_*")), "conllu", part, sample=25)
    book = atlas.build(part, tmp_path / "book.pdf", style=style)
    audit = runpy.run_path(shared_data.parent / "tools" / "audit_pdf.py")["main"]
    assert audit(str(book.path), None if style == "phrase" else str(part)) == 0


def test_scores_are_the_official_scorers(shared_data):
    figures = atlas.compare(
        *(shared_data / "compare" / f"cs_pud-{side}.conllu" for side in ("gold", "udpipe"))
    )
    assert (figures["uas"], figures["las"]) == (92.27, 89.10)


def test_valid_files_have_no_errors(shared_data):
    paths = [path for path in (shared_data / "ud-validator" / "valid").iterdir() if path.stat().st_size]
    assert paths and [f for path in paths for f in atlas.check(path) if f["severity"] == "error"] == []


def test_the_real_kalashnikov_sentence_fits_its_profile(shared_data):
    assert atlas.check(shared_data / "by-prolog", profile="kalashnikov") == []


def test_most_top_findings_were_later_corrected(shared_data):
    old, new = (shared_data / "revised" / f"da_ddt-r2.{release}.conllu" for release in (2, 16))
    hits = runpy.run_path(shared_data.parent / "tools" / "score_findings.py")["hits"]
    assert hits(atlas.check(old), old, new) >= 75
