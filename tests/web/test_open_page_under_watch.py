import subprocess
import sys

from tests.samples import conllu, saved
from tests.web.browsing import expect


def test_an_open_page_follows_the_file_and_keeps_its_place(visit, tmp_path):
    text = conllu(*(f"oak{k}/X/2/nsubj falls/X/0/root" for k in range(1, 301)))
    bank, path = saved(tmp_path, text), tmp_path / "a.html"
    command = [sys.executable, "-m", "atlas", "build", bank, "-o", path, "--watch", "--no-system-fonts"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as watch:
        try:
            assert "300 sentences" in watch.stdout.readline()
            page = visit(path, "#s200")
            page.locator("#s204").evaluate("e => e.scrollIntoView()")
            bank.write_text("")
            expect(page.get_by_role("alert")).to_contain_text(bank.name)
            bank.write_text(text.replace("oak204", "elm"))
            expect(page.locator("#s204 .text")).to_have_text("elm falls")
            expect(page.locator("#s204")).to_be_in_viewport()
            expect(page.locator("#s202")).not_to_be_in_viewport()
        finally:
            watch.terminate()
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a.html", bank.name]
