"""`soiltui report`, `export` and `blank`, and the same from the workbench."""

import errno
import gc
import os
import subprocess
import sys
import threading

import pytest
from pypdf import PdfReader

from soiltui.cli import progress, run
from soiltui.render.report import session_report
from soiltui.session import files
from soiltui.session.model import Sample, Test
from tests.support import sessions
from tests.support.workbench import workbench


@pytest.fixture
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    samples = [Sample(id=f"BH{n}", tests=[sessions.example_test("water-content")]) for n in "123"]
    yield sessions.write(tmp_path / "job.json", *samples)
    gc.unfreeze()


def snapshot(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_report_of_one_sample_on_letter(job, capsys):
    assert run(["report", "job.json", "out.PDF", "--sample", "BH2", "--paper", "letter"]) == 0
    pages = PdfReader("out.PDF").pages
    text = "".join(page.extract_text() for page in pages)
    assert (len(pages), pages[0].mediabox.width, "BH2" in text, "BH1" in text) == (3, 612, 1, 0)
    assert capsys.readouterr() == ("Wrote out.PDF\n", "")


@pytest.mark.parametrize(("command", "name"), [("report", "out.txt"), ("export", "out.csv")])
def test_an_error_in_the_results_gives_status_1_and_the_file(job, capsys, command, name):
    swapped = {"rows": [{"tare_mass": "15", "wet_mass": "30", "dry_mass": "40"}]}
    bad = Sample(id="BAD", tests=[Test(kind="water-content", readings=swapped)])
    sessions.write(job.with_name("bad.json"), bad)
    assert run([command, "bad.json", name]) == 1
    assert "BAD" in job.with_name(name).read_text()
    assert "1 error" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("report job.json out.docx", ".pdf, .html or .txt"),
        ("export job.json job.json", ".xlsx"),
        ("report job.json link.txt", "the session itself"),
        ("report job.json folder.pdf", "not an ordinary file"),
        ("export job.json nowhere/out.csv", "no folder"),
        ("report job.json old.txt --sample BH9", "no sample “BH9”"),
        ("report missing.json old.txt", "Cannot read"),
        ("blank liquid-limt old.txt", "Did you mean liquid-limit"),
        ("blank liquid-limit old.txt method=spoon", "not one of"),
        ("blank liquid-limit old.txt cone", "not name=value"),
    ],
)
def test_a_refusal_is_one_line_and_changes_nothing(job, capsys, arguments, cause):
    job.with_name("link.txt").symlink_to(job)
    job.with_name("folder.pdf").mkdir()
    job.with_name("old.txt").write_text("issued")
    before = snapshot(job.parent)
    assert run(arguments.split()) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert snapshot(job.parent) == before


@pytest.mark.parametrize(("command", "name"), [("report", "old.html"), ("export", "old.xlsx")])
@pytest.mark.parametrize(
    ("failure", "status"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "Disk full"), 2)]
)
def test_a_failed_write_leaves_the_old_file(job, monkeypatch, command, name, failure, status):
    def fail(_):
        raise failure

    job.with_name(name).write_text("issued")
    before = snapshot(job.parent)
    monkeypatch.setattr(files, "flush", fail)
    assert run([command, "job.json", name]) == status
    assert snapshot(job.parent) == before


def test_blank_takes_a_standard_and_choices(job):
    assert run(["blank", "liquid-limit", "cone.txt", "method=cone", "--standard", "bs"]) == 0
    text = job.with_name("cone.txt").read_text()
    assert "BS " in text
    assert "Penetration" in text
    assert "Blows" not in text


def test_progress_shows_on_a_terminal_and_is_wiped(job, capsys, monkeypatch):
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    run(["export", "job.json", "out.csv"])
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    run(["export", "job.json", "out.csv"])
    *bars, wipe, end = capsys.readouterr().err.split("\r")[1:]
    assert [bar.split()[-1] for bar in bars] == ["0%", "33%", "67%", "100%"]
    assert (wipe, end) == (" " * len(bars[-1]), "")


def test_heavy_libraries_are_imported_only_when_needed(job):
    script = (
        "import sys, soiltui.tui.flows.reports; from soiltui.cli import run;"
        "run(['report', 'job.json', 'a.txt']); run(['export', 'job.json', 'a.csv']);"
        "print({'reportlab', 'xlsxwriter', 'jinja2', 'plotext'} & set(sys.modules))"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert done.stdout.splitlines() == [b"Wrote a.txt", b"Wrote a.csv", b"set()"]


async def test_workbench_reports_on_the_marked_samples(job):
    async with workbench(job) as user:
        await user.press("space", "down", "space")
        await user.command("Report")
        await user.type("marked\nplain\n2\n\n")
        await user.wait("Wrote")
    text = job.with_name("job-marked.txt").read_text()
    assert [name in text for name in ("BH1", "BH2", "BH3", "Working")] == [True, False, True, True]


async def test_workbench_asks_before_replacing_a_file(job):
    old = job.with_name("job-BH1-results.csv")
    old.write_text("issued")
    async with workbench(job) as user:
        for answer in "ny":
            assert old.read_text() == "issued"
            await user.command("Export")
            await user.type("this\ncsv\n\n")
            assert "Replace it?" in user.prose
            await user.press(answer)
        await user.wait("Wrote")
    assert [line[:3] for line in old.read_text().splitlines()[1:]] == ["BH1"]


async def test_escape_cancels_a_report_and_writes_nothing(job, monkeypatch):
    pressed, summary_page = threading.Event(), session_report.summary_page
    monkeypatch.setattr(
        session_report, "summary_page", lambda *a: pressed.wait(9) and summary_page(*a)
    )
    async with workbench(job) as user:
        await user.command("Report")
        await user.type("whole\nplain\n\n\n")
        assert "Writing job.txt" in user.text
        await user.press("escape")
        pressed.set()
        await user.wait("Cancelled")
    assert not list(job.parent.glob("*txt*"))


async def test_workbench_writes_a_blank_sheet_with_the_projects_heading(job):
    async with workbench(job) as user:
        await user.command("Blank bench")
        await user.type("liquid limit\nCone 80\n\nplain\n\n")
        await user.wait("Wrote")
    text = job.with_name("liquid-limit-blank.txt").read_text()
    assert "Project      Job" in text
    assert "Penetration" in text
