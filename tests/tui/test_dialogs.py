import pytest

from soiltui.tui.dialogs.kinds import kind_options
from soiltui.tui.dialogs.options import matching
from tests.support.sessions import write
from tests.support.workbench import workbench


@pytest.mark.parametrize(
    ("typed", "kinds"),
    [
        ("wet sieve", ["sieve"]),
        ("Proctor", ["compaction"]),
        ("modified proctor", ["compaction"]),
        ("UCS", ["unconfined-compression"]),
        ("Atterberg", ["liquid-limit", "plastic-limit"]),
        ("moisture", ["water-content"]),
        ("shear box", ["direct-shear"]),
        ("oedometer test", ["oedometer"]),
        ("sand cone", ["field-density"]),
        ("PSD", ["sieve"]),
        ("consolidation", ["oedometer"]),
        ("CBR test", ["cbr"]),
        ("LL", ["liquid-limit"]),
    ],
)
def test_a_kind_of_test_is_found_first_by_its_everyday_name(typed, kinds):
    found = [option.value.name for option in matching(kind_options(), typed)]
    assert found[: len(kinds)] == kinds


async def test_the_file_picker_walks_folders_by_key_and_mouse_past_broken_links(path):
    jobs = path.parent / "jobs"
    jobs.mkdir()
    write(jobs / "[b]ridge.json")
    write(jobs / "culvert.json")
    (path.parent / "loop.json").symlink_to("loop.json")
    (jobs / "loop").symlink_to("loop")
    async with workbench() as user:
        await user.type("o")
        assert "loop.json" not in user.text
        await user.click("jobs/", times=2)
        assert "[b]ridge.json" in user.text
        await user.type("../\njobs\nnone\n")
        assert "“none” is not in this list" in user.text
        await user.type("loop/job.json\n")
        assert "Cannot open loop/job.json: too many levels" in user.text
        await user.type("cul\n")
        assert user.workspace.live.path.name == "culvert.json"


async def test_the_palette_shows_what_is_typed_and_offers_only_what_can_act():
    async with workbench() as user:
        await user.press("ctrl+p")
        await user.type("[b] undo")
        assert "[b] undo" in user.text
        await user.press(*["backspace"] * 8)
        await user.type("undo\n")
        assert "Take back" not in user.text
        await user.press("escape")
        await user.command("lab register")
        assert user.page.crumbs()[-1] == "Lab register"


async def test_a_new_session_goes_home_if_the_working_folder_is_gone(path, own_home):
    async with workbench() as user:
        path.parent.rmdir()
        await user.type("njob\n\n")
    assert (own_home / "job.json").exists()


async def test_a_name_that_cannot_be_used_stays_to_be_corrected(path):
    write(path)
    async with workbench() as user:
        await user.type("njob\n")
        assert "job.json already exists" in user.text
        await user.type("nowhere/job\n")
        assert "There is no folder" in user.text
        await user.type("other\n")
        assert "Standard and units" in user.text
        await user.press("escape")
        assert not path.with_name("other.json").exists()
