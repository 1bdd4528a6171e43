"""Readings typed in the order of the bench, with no spare Enter, land in their own cells."""

import pytest

from soiltui.session.register import Register
from tests.support.sessions import readings
from tests.support.workbench import workbench

TIN = {"container": "7", "tare_mass": "15.10"}


async def typed(tmp_path, kind, keys, start=None):
    async with workbench(tmp_path / "job.json", "S1", kind) as user:
        if start:
            user.page.go_to((start,))
        await user.type(keys.replace(" ", "\n") + "\n")
        return readings(user.session)


@pytest.mark.parametrize(
    ("kind", "vessel", "wet"),
    [("compaction", "mould", "wet_mass"), ("field-density", "cutter", "subsample_wet_mass")],
)
async def test_a_registered_vessel_leads_straight_to_its_soil(tmp_path, kind, vessel, wet):
    Register().add(vessel, [{"id": "1", "mass": "980", "volume": "1000"}])
    Register().add("tin", [{"id": "7", "mass": "15.10"}])
    stored = await typed(tmp_path, kind, "1 2950 7 80.1", start=vessel)
    assert stored["rows"] == [{f"{vessel}_soil_mass": "2950", **TIN, wet: "80.1"}]


async def test_a_pycnometers_calibration_is_not_typed_over(tmp_path):
    calibration = {"id": "1", "mass": "30.12", "filled_mass": "80.05", "temperature": "27"}
    Register().add("pycnometer", [calibration])
    (row,) = (await typed(tmp_path, "specific-gravity", "1 40.15 86.33 25"))["rows"]
    assert row["pycnometer_liquid_mass"] == "80.05"
    assert (row["calibration_temperature"], row["temperature"]) == ("27", "25")


@pytest.mark.parametrize(
    ("kind", "start", "keys", "column"),
    [
        ("sieve", "total_mass", "500 480 24", "retained_mass"),
        ("hydrometer", "dry_mass", "50 2.7 0.075 80 24", "hydrometer_reading"),
        ("vane", "diameter", "12 24 2.5 24", "twist"),
        ("unconfined-compression", None, "24", "diameter"),
    ],
)
async def test_no_list_stands_between_the_numbers(tmp_path, kind, start, keys, column):
    assert (await typed(tmp_path, kind, keys, start))["rows"][0][column] == "24"
