"""Whether time and memory grow faster than the data, from 200 to 2,000 samples."""

import sys

from benchmarks.probe import row, table, whole_process
from benchmarks.workbench import job
from tests.support.terminal import SOILTUI

OPEN = (
    "import sys; from soiltui.session.live import LiveSession; live = LiveSession.open(sys.argv[1])"
)
# To a new file, so that every sample is written out.
SAVE = f"{OPEN}; live.save_as(sys.argv[2]); live.close()"
MOST = 10  # times the data


def commands(path):
    def named(suffix):
        return path.with_suffix(suffix)

    return {
        "Open": (sys.executable, "-c", OPEN, path),
        "Open and save in full": (sys.executable, "-c", SAVE, path, named(".copy.json")),
        "Export AGS": (*SOILTUI, "export", path, named(".ags")),
        "Import that AGS": (*SOILTUI, "import", named(".ags"), named(".imported.json")),
        "Export CSV": (*SOILTUI, "export", path, named(".csv")),
        "Export workbook": (*SOILTUI, "export", path, named(".xlsx")),
        "Report, text": (*SOILTUI, "report", path, named(".txt")),
        "Report, HTML": (*SOILTUI, "report", path, named(".html")),
        "Report, PDF": (*SOILTUI, "report", path, named(".pdf")),
    }


def main(folder):
    small, large = (commands(job(folder, count)) for count in (200, 2000))
    table("From 200 to 2,000 samples, whole process")
    for what in small:
        (before, memory_before), (after, memory) = (whole_process(*c[what]) for c in (small, large))
        growth = after / before, memory / memory_before
        text = f"{before:.1f} to {after:.1f} s, {growth[0]:.1f}×; "
        text += f"{memory_before:.0f} to {memory:.0f} MB, {growth[1]:.1f}×"
        row(what, text, f"≤ {MOST}×", max(growth) <= MOST)
