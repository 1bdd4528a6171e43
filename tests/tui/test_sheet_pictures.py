"""A picture of each kind's sheet, filled with its example. Look at one before accepting it."""

import pytest

from soiltui.session.model import Sample, Test
from soiltui.sheets.catalogue import KINDS, kind_names
from tests.support.sessions import write
from tests.support.workbench import workbench

# Each group shares one app, which takes longer to start than a sheet does to open.
GROUPS = 3


@pytest.mark.parametrize("group", range(GROUPS))
async def test_each_kind_filled(tmp_path, snapshots, group):
    names = kind_names()[group::GROUPS]
    # One id for all would be refused, and a number would change when a kind is added.
    samples = [Sample(id=name, tests=[finished(name)]) for name in names]
    async with workbench(write(tmp_path / "job.json", *samples), names[0], names[0]) as user:
        for name in names:
            await snapshots.take(user, f"kind-{name}")
            cursor = user.page.cursor
            if cursor.outline.row_tabs(cursor.key.section) and cursor.key.row is None:
                await user.press("]")
                await snapshots.take(user, f"kind-{name}-first")
            # Past the sample's summary.
            await user.press("ctrl+f", "ctrl+f")
    snapshots.check()


def finished(kind):
    return Test(kind=kind, readings=KINDS[kind].example, status="complete")
