"""Every class boundary, on it and on both sides."""

import pytest

from tests.support.sheets import calc, reported

SILT = {"liquid_limit": 30, "plasticity_index": 2}
CLAY = {"liquid_limit": 30, "plasticity_index": 15}
HATCHED = {"liquid_limit": 22, "plasticity_index": 6}
WELL = {"cu": 20, "cc": 2}
SAND, GRAVEL = {"gravel": 0}, {"sand": 0}
FINE = {"gravel": 0, "fines": 95}


def across(value, standard, fixed, name, boundary, step=0.01):
    """The value just below a boundary, on it and just above."""
    figures = (f"{boundary + side * step:.4f}" for side in (-1, 0, 1))
    results = (calc("classify", standard, **fixed, **{name: figure}) for figure in figures)
    return " | ".join(reported(result).get(value, "none") for result in results)


def fine(**limits):
    names = {"ll": "liquid_limit", "pi": "plasticity_index"}
    return FINE | {names.get(name, name): limit for name, limit in limits.items()}


# fmt: off
UNIFIED_AND_INDIAN = [
    (SAND | WELL | SILT, "fines", 5, "SW | SW-SM | SW-SM", "SW | SW-SM | SW-SM"),
    (GRAVEL | WELL | CLAY, "fines", 5, "GW | GW-GC | GW-GC", "GW | GW-GC | GW-GC"),
    (SAND | WELL | CLAY, "fines", 12, "SW-SC | SW-SC | SC", "SW-SC | SW-SC | SC"),
    (GRAVEL | WELL | HATCHED, "fines", 12, "GW-GC | GW-GC | GC-GM", "GW-GM | GW-GM | GM-GC"),
    (SAND | CLAY, "fines", 50, "SC | CL | CL", "SC | SC-CL | CL"),
    (GRAVEL | SILT, "fines", 50, "GM | ML | ML", "GM | GM-ML | ML"),
    (WELL | {"fines": 2}, "gravel", 49, "SW | SW | GW", "SW | GW-SW | GW"),
    (SILT | {"fines": 20}, "gravel", 40, "SM | SM | GM", "SM | GM-SM | GM"),
    (GRAVEL | {"fines": 2, "cc": 2}, "cu", 4, "GP | GW | GW", "GP | GP | GW"),
    (SAND | {"fines": 2, "cc": 2}, "cu", 6, "SP | SW | SW", "SP | SP | SW"),
    (SAND | {"fines": 2, "cu": 9}, "cc", 1, "SP | SW | SW", "SP | SW | SW"),
    (GRAVEL | {"fines": 2, "cu": 9}, "cc", 3, "GW | GW | GP", "GW | GW | GP"),
    (fine(pi=20), "liquid_limit", 35, "CL | CL | CL", "CL | CL-CI | CI"),
    (fine(pi=5), "liquid_limit", 35, "ML | ML | ML", "ML | ML-MI | MI"),
    (fine(pi=30), "liquid_limit", 50, "CL | CH | CH", "CI | CI-CH | CH"),
    (fine(pi=10), "liquid_limit", 50, "ML | MH | MH", "MI | MI-MH | MH"),
    (fine(ll=40), "plasticity_index", 14.6, "ML | CL | CL", "MI | MI-CI | CI"),
    (fine(ll=70), "plasticity_index", 36.5, "MH | CH | CH", "MH | MH-CH | CH"),
    (fine(ll=27), "plasticity_index", 5.11, "ML | CL-ML | CL-ML", "ML | ML-CL | ML-CL"),
    (fine(ll=22), "plasticity_index", 4, "ML | CL-ML | CL-ML", "ML | ML-CL | ML-CL"),
    (fine(ll=22), "plasticity_index", 7, "CL-ML | CL-ML | CL", "ML-CL | ML-CL | CL"),
    (fine(ll=22, fines=30), "plasticity_index", 4, "SM | SC-SM | SC-SM", "SM | SM-SC | SM-SC"),
    (fine(ll=22, fines=30), "plasticity_index", 7, "SC-SM | SC-SM | SC", "SM-SC | SM-SC | SC"),
    (fine(ll=40, fines=30), "plasticity_index", 14.6, "SM | SC | SC", "SM | SM-SC | SC"),
    (fine(ll=40, pi=10), "oven_dried_liquid_limit", 30, "OL | ML | ML", "OI | MI | MI"),
    (fine(ll=60, pi=35), "oven_dried_liquid_limit", 45, "OH | CH | CH", "CH | CH | CH"),
    (fine(pi=10, oven_dried_liquid_limit=20), "liquid_limit", 50, "OL | OH | OH",
     "OI | OI-OH | OH"),
]
NAMES = [
    (SAND | CLAY, "fines", 85, "lean clay with sand | lean clay with sand | lean clay"),
    (SAND | CLAY, "fines", 70, "sandy lean clay | sandy lean clay | lean clay with sand"),
    (SILT | {"fines": 80}, "gravel", 10, "silt with sand | silt with sand | silt with gravel"),
    (SILT | {"fines": 55}, "gravel", 15,
     "sandy silt | sandy silt with gravel | sandy silt with gravel"),
    (SILT | {"fines": 55}, "sand", 15,
     "gravelly silt | gravelly silt with sand | gravelly silt with sand"),
    (CLAY | {"fines": 20}, "gravel", 15,
     "clayey sand | clayey sand with gravel | clayey sand with gravel"),
    (HATCHED | {"fines": 8, "cu": 2}, "sand", 15,
     "poorly graded gravel with silty clay | poorly graded gravel with silty clay and sand"
     " | poorly graded gravel with silty clay and sand"),
    (fine(ll=60, oven_dried_liquid_limit=30), "plasticity_index", 29.2,
     "organic silt | organic clay | organic clay"),
    (fine(ll=40, pi=5, fines=30), "oven_dried_liquid_limit", 30,
     "silty sand with organic fines | silty sand | silty sand"),
]
BRITISH = [
    (SAND | WELL | SILT, "fines", 5, "SW | SWM | SWM"),
    (GRAVEL | WELL | CLAY, "fines", 15, "GWC | GCL | GCL"),
    (SAND | CLAY, "fines", 35, "SCL | CLS | CLS"),
    (GRAVEL | SILT, "fines", 65, "MLG | ML | ML"),
    (WELL | {"fines": 2}, "gravel", 49, "SW | SW | GW"),
    (SAND | {"fines": 2, "cc": 2}, "cu", 15, "SP | SP | SW"),
    (SAND | {"fines": 2, "cu": 20}, "cc", 1, "SP | SW | SW"),
    (SAND | {"fines": 2, "cu": 20}, "cc", 3, "SW | SW | SP"),
    (fine(pi=20), "liquid_limit", 35, "CL | CI | CI"),
    (fine(pi=30), "liquid_limit", 50, "CI | CH | CH"),
    (fine(pi=20), "liquid_limit", 70, "MH | MV | MV"),
    (fine(pi=60), "liquid_limit", 90, "CV | CE | CE"),
    (fine(ll=40), "plasticity_index", 14.6, "MI | CI | CI"),
    (fine(ll=22), "plasticity_index", 6, "ML | CL | CL"),
    (fine(ll=60, pi=20), "oven_dried_liquid_limit", 45, "MHO | MH | MH"),
]
ISO = [
    (fine(pi=20), "liquid_limit", 35, "ClL | ClM | ClM"),
    (fine(pi=30), "liquid_limit", 50, "ClM | ClH | ClH"),
    (fine(pi=20), "liquid_limit", 70, "SiH | SiV | SiV"),
    (fine(ll=40), "plasticity_index", 14.6, "SiM | ClM | ClM"),
    (fine(ll=22), "plasticity_index", 4, "SiL | ClL-SiL | ClL-SiL"),
    (fine(ll=22), "plasticity_index", 7, "ClL-SiL | ClL-SiL | ClL"),
]
STONY = {"passing_2mm": 45, "passing_425um": 28, "fines": 8, "plastic_limit": "NP"}
HIGHWAY = [
    (STONY, "passing_2mm", 50, "A-1-a | A-1-a | A-1-b"),
    (STONY, "passing_425um", 30, "A-1-a | A-1-a | A-1-b"),
    (STONY, "fines", 15, "A-1-a | A-1-a | A-1-b"),
    (STONY, "fines", 25, "A-1-b | A-1-b | A-2-4"),
    (STONY | {"passing_2mm": 90}, "passing_425um", 50, "A-1-b | A-1-b | A-3"),
    (STONY | {"passing_2mm": 90, "passing_425um": 80}, "fines", 10, "A-3 | A-3 | A-2-4"),
    (STONY | {"plastic_limit": 15}, "plasticity_index", 6, "A-1-a | A-1-a | A-2-4"),
    ({"passing_425um": 80, "fines": 8, "liquid_limit": 20}, "plasticity_index", 1,
     "A-3 | A-2-4 | A-2-4"),
    (SILT, "fines", 35, "A-2-4 | A-2-4 | A-4"),
    (CLAY, "fines", 35, "A-2-6 | A-2-6 | A-6"),
    (fine(pi=8, fines=30), "liquid_limit", 40, "A-2-4 | A-2-4 | A-2-5"),
    (fine(pi=15, fines=30), "liquid_limit", 40, "A-2-6 | A-2-6 | A-2-7"),
    (fine(ll=45, fines=30), "plasticity_index", 10, "A-2-5 | A-2-5 | A-2-7"),
    (fine(pi=8), "liquid_limit", 40, "A-4 | A-4 | A-5"),
    (fine(pi=15), "liquid_limit", 40, "A-6 | A-6 | A-7-6"),
    (fine(ll=30), "plasticity_index", 10, "A-4 | A-4 | A-6"),
    (fine(ll=50), "plasticity_index", 10, "A-5 | A-5 | A-7-5"),
    (fine(ll=50), "plasticity_index", 20, "A-7-5 | A-7-5 | A-7-6"),
]
PRA = [
    ({"clay": 10}, "sand", 80, "sandy loam | sand | sand"),
    ({"clay": 10}, "sand", 50, "loam | sandy loam | sandy loam"),
    ({"clay": 25}, "sand", 50, "clay loam | sandy clay loam | sandy clay loam"),
    ({"clay": 40}, "sand", 50, "clay | sandy clay | sandy clay"),
    ({"clay": 10}, "sand", 40, "silty loam | silty loam | loam"),
    ({"clay": 25}, "sand", 25, "silty clay loam | silty clay loam | clay loam"),
    ({"clay": 40}, "sand", 10, "silty clay | silty clay | clay"),
    ({"sand": 60}, "clay", 20, "sandy loam | sandy clay loam | sandy clay loam"),
    ({"sand": 40}, "clay", 20, "loam | clay loam | clay loam"),
    ({"sand": 10}, "clay", 20, "silty loam | silty clay loam | silty clay loam"),
    ({"sand": 60}, "clay", 30, "sandy clay loam | sandy clay | sandy clay"),
    ({"sand": 40}, "clay", 30, "clay loam | clay | clay"),
    ({"sand": 10}, "clay", 30, "silty clay loam | silty clay | silty clay"),
]
USDA = [
    ({"clay": 4}, "sand", 87, "loamy sand | loamy sand | sand"),
    ({"clay": 5}, "sand", 75, "sandy loam | sandy loam | loamy sand"),
    ({"clay": 15}, "sand", 52, "loam | loam | sandy loam"),
    ({"sand": 48}, "clay", 7, "sandy loam | loam | loam"),
    ({"clay": 4}, "sand", 46, "silt loam | silt loam | sandy loam"),
    ({"clay": 15}, "sand", 35, "silt loam | silt loam | loam"),
    ({"clay": 5}, "sand", 15, "silt | silt | silt loam"),
    ({"sand": 4}, "clay", 12, "silt | silt loam | silt loam"),
    ({"sand": 65}, "clay", 20, "sandy loam | sandy clay loam | sandy clay loam"),
    ({"clay": 24}, "sand", 48, "loam | loam | sandy clay loam"),
    ({"sand": 35}, "clay", 27, "loam | clay loam | clay loam"),
    ({"sand": 22}, "clay", 27, "silt loam | clay loam | clay loam"),
    ({"sand": 10}, "clay", 27, "silt loam | silty clay loam | silty clay loam"),
    ({"clay": 30}, "sand", 45, "clay loam | clay loam | sandy clay loam"),
    ({"clay": 37}, "sand", 45, "clay loam | clay loam | sandy clay"),
    ({"clay": 30}, "sand", 20, "silty clay loam | silty clay loam | clay loam"),
    ({"sand": 55}, "clay", 35, "sandy clay loam | sandy clay | sandy clay"),
    ({"clay": 45}, "sand", 45, "clay | clay | sandy clay"),
    ({"sand": 30}, "clay", 40, "clay loam | clay | clay"),
    ({"sand": 10}, "clay", 40, "silty clay loam | silty clay | silty clay"),
    ({"clay": 50}, "sand", 10, "silty clay | silty clay | clay"),
]
SCALES = [
    ("is", 300, "cobbles", "boulders"), ("is", 80, "gravel", "cobbles"),
    ("is", 4.75, "sand", "gravel"), ("is", 0.075, "silt", "sand"), ("is", 0.002, "clay", "silt"),
    ("mit", 2, "sand", "gravel"), ("mit", 0.06, "silt", "sand"), ("mit", 0.002, "clay", "silt"),
    ("pra", 2, "sand", "gravel"), ("pra", 0.05, "silt", "sand"), ("pra", 0.005, "clay", "silt"),
]
# fmt: on


@pytest.mark.parametrize(("fixed", "name", "boundary", "unified", "indian"), UNIFIED_AND_INDIAN)
def test_unified_and_indian_symbols(fixed, name, boundary, unified, indian):
    assert across("uscs_symbol", "is", fixed, name, boundary) == unified
    assert across("is_symbol", "astm", fixed, name, boundary) == indian


@pytest.mark.parametrize(("fixed", "name", "boundary", "expected"), NAMES)
def test_unified_names(fixed, name, boundary, expected):
    assert across("uscs_name", "astm", fixed, name, boundary) == expected


@pytest.mark.parametrize(
    ("value", "fixed", "name", "boundary", "expected"),
    [("bs_symbol", *row) for row in BRITISH] + [("iso_fines_symbol", *row) for row in ISO],
)
def test_british_symbols(value, fixed, name, boundary, expected):
    assert across(value, "bs", fixed, name, boundary) == expected


@pytest.mark.parametrize(("fixed", "name", "boundary", "expected"), HIGHWAY)
def test_aashto_groups(fixed, name, boundary, expected):
    others = {other: figure for other, figure in fixed.items() if other != name}
    assert across("aashto_group", "astm", others, name, boundary, step=1) == expected


def test_aashto_rounds_its_figures_first():
    assert across("aashto_group", "astm", SILT, "fines", 35.5) == "A-2-4 | A-4 | A-4"
    assert across("aashto_group", "astm", fine(pi=8), "liquid_limit", 40.5) == "A-4 | A-4 | A-5"


@pytest.mark.parametrize(
    ("figures", "current", "older"),
    [
        (fine(ll=20, pi=2, fines=40), 0, 1),  # 5 × 0.1 − 0.01 × 25 × 8 is negative
        (fine(ll=60, pi=30, fines=30), 3, 3),  # the second term alone
        (fine(ll=60, pi=30, fines=10), 0, 0),
        (fine(ll=60, pi=5, fines=10), 0, 0),  # two negative brackets make no index
        (fine(ll=100, pi=60, fines=100), 75, 20),
        (fine(plastic_limit="NP", fines=60), 0, 5),
    ],
)
def test_the_ends_of_the_group_indices(figures, current, older):
    result = calc("classify", **figures)
    assert (result.number("aashto_group_index"), result.number("hrb_group_index")) == (
        current,
        older,
    )


@pytest.mark.parametrize(
    ("value", "fixed", "name", "boundary", "expected"),
    [("textural_class", *row) for row in PRA] + [("usda_textural_class", *row) for row in USDA],
)
def test_textures(value, fixed, name, boundary, expected):
    assert across(value, "is", SAND | fixed, name, boundary) == expected


@pytest.mark.parametrize(("scale", "size", "finer", "coarser"), SCALES)
def test_size_scales(scale, size, finer, coarser):
    names = across(f"{scale}_size_name", "is", {}, "particle_size", size, step=0.0001)
    assert names == f"{finer} | {finer} | {coarser}"
