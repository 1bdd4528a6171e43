from pytest import approx

from tests.support.sheets import calc, codes, in_sample, sheet

SOIL = {"dry_mass": 25, "specific_gravity": 2.65, "temperature": 25, "dispersant_residue": 0.02}
# 10 cm³ of 500 holds 0.5 g of 25 g at the start, so each 0.05 g of soil is 10 %.
DRAWS = SOIL | {"time": [4, 46, 414], "residue_mass": [0.32, 0.22, 0.12]}


def test_the_british_times_give_20_6_and_2_microns():
    curve = calc("pipette", **DRAWS).curves["grading"]
    assert [size for size, _ in curve] == approx([0.002, 0.006, 0.02], rel=0.02)
    assert [percent for _, percent in curve] == approx([20, 40, 60])


def test_a_sample_drawn_just_short_of_2_microns_gives_the_clay_and_says_so():
    result = calc("pipette", **DRAWS | {"temperature": 20}, specimen_share=100)
    assert result.number("clay_fraction") == approx(20)
    assert result.values["clay_fraction"].note == "at 2.12 µm"
    assert "clay_fraction" not in calc("pipette", **DRAWS | {"time": [4, 46, 300]}).values


def test_the_apparatus_scales_the_result():
    usual = calc("pipette", **DRAWS)
    other = calc("pipette", **DRAWS, pipette_volume=25, suspension_volume=1000, sampling_depth=50)
    assert other.number("percent_finer") == approx(20 * 40 / 50)
    assert other.number("particle_diameter") == approx(usual.number("particle_diameter") / 2**0.5)


def test_a_residue_is_weighed_in_its_bottle():
    result = calc("pipette", **SOIL, time=4, bottle_mass=18.412, dried_mass=18.732)
    assert result.number("percent_finer") == approx(60)
    swapped = calc("pipette", **SOIL, time=4, bottle_mass=18.732, dried_mass=18.412)
    assert codes(swapped) == ["no-soil"]


def test_the_dispersant_is_never_taken_as_nothing():
    result = calc("pipette", **DRAWS | {"dispersant_residue": ""})
    assert "percent_finer" not in result.values
    assert any("Dispersant" in finding.message for finding in result.findings)


def test_it_joins_the_sieve():
    sieve = sheet("sieve", size=[20, 2, 0.063], percent_passing=[100, 50, 36])
    draws = sheet("pipette", **DRAWS | {"time": [4, 46, 412]})
    _, result, _ = in_sample(sieve, draws, standard="bs")
    names = ("gravel_fraction", "sand_fraction", "silt_fraction", "clay_fraction")
    assert [result.number(name) for name in names] == approx([50, 14, 26, 10], abs=0.05)
    assert codes(result) == []
