"""Made-up AGS files, and the way from bytes to results and back."""

import csv
import io
from functools import cache

from soiltui.exchange.ags.export import write_ags
from soiltui.exchange.ags.importer import read_ags
from soiltui.exchange.merge import merge
from soiltui.session.live import LiveSession
from soiltui.session.model import Project, Session

KEYS = {"LOCA_ID": "BH1", "SAMP_TOP": "1.50", "SAMP_REF": "007", "SAMP_TYPE": "U", "SAMP_ID": ""}
OLD_KEYS = {"HOLE_ID": "BH1", "SAMP_TOP": "001.500", "SAMP_REF": "007", "SAMP_TYPE": "U"}


def line(*fields):
    return ",".join('"' + field.replace('"', '""') + '"' for field in fields) + "\r\n"


def group(name, headings, *rows, units=None, old=False):
    """Rows of one sample, with | between cells. A heading's leading _ is the group's name."""
    keys = OLD_KEYS if old else KEYS
    heads = [*keys, *(name + head if head[0] == "_" else head for head in headings.split())]
    cells = [[*keys.values(), *(row.split("|") if headings else ())] for row in rows]
    unit = [(units or {}).get(head, "") for head in heads]
    if old:
        top = line(f"**{name}") + line(*(f"*{head}" for head in heads)) + line("<UNITS>", *unit[1:])
        return top + "".join(line(*row) for row in cells) + "\r\n"
    top = line("GROUP", name) + line("HEADING", *heads) + line("UNIT", *unit)
    return top + "".join(line("DATA", *row) for row in cells) + "\r\n"


def ags(*groups, old=False):
    return (group("SAMP", "", "", old=old) + "".join(groups)).encode()


def imported(raw):
    incoming = read_ags(raw, "site.ags")
    live = LiveSession(Session(project=incoming.new_project(Project())))
    live.commit(merge(live.session, incoming).edits)
    return live.results


@cache
def opened(path):
    return imported(path.read_bytes())


@cache
def rewritten(path):
    return exported(opened(path))[0]


def results_of(raw):
    """Those of the first sample's tests."""
    results = imported(raw)
    sample = results.session.samples[0]
    return [results.test(sample, test) for test in sample.tests]


def shown(result):
    return {name: value.reported for name, value in result.values.items()}


def flags(result):
    return [finding.code for finding in result.findings if finding.level != "info"]


def exported(results):
    stream = io.BytesIO()
    notes = write_ags(results, results.session.samples, stream)
    return stream.getvalue(), notes


def rows_of(raw, name):
    """A group's rows, read with the standard library's parser and not with ours."""
    rows, current = [], None
    for kind, *fields in filter(None, csv.reader(io.StringIO(raw.decode("cp1252", "replace")))):
        if kind.endswith(("GROUP", 'GROUP"')):
            current = fields[0]
        elif kind == "HEADING":
            headings = fields
        elif kind == "DATA" and current == name:
            rows.append(dict(zip(headings, fields, strict=True)))
    return rows
