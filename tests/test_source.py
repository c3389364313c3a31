import re
from collections import Counter
from pathlib import Path

SOURCES = {
    path: path.read_text(encoding="utf-8") for path in (Path(__file__).parents[1] / "atlas").rglob("*.py")
}


def test_no_two_classes_share_a_name():
    names = Counter(name for text in SOURCES.values() for name in re.findall(r"(?m)^class _?(\w+)", text))
    assert len(names) > 100 and [name for name, count in names.items() if count > 1] == []


def test_one_module_reaches_into_reportlab():
    assert [path.name for path, text in SOURCES.items() if re.search(r"pdfdoc|\._doc\b", text)] == [
        "canvas.py"
    ]
