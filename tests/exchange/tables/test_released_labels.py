"""Tables headed as the released bench sheets are, and labels with two meanings. Made-up data."""

import math

import pytest

from soiltui.exchange.tables.checks import read_checked
from soiltui.exchange.tables.grid import read_grids
from soiltui.exchange.tables.mapping import mapped_table
from soiltui.exchange.tables.options import Options, UnclearError
from soiltui.exchange.tables.results import result_of

RUN = "h1 (cm),h2 (cm),time (s)\n100,50,60\n"
STAGE = "stress,time,dial\n50,0,100\n50,1,90\n50,4,80\n"


def fields_of(text, kind):
    table = mapped_table(read_grids(text.encode(), "t.csv"), Options(kind))
    return {column.target_name: column.cells[0] for column in table.columns}


def values_of(text, options):
    [test] = read_checked(read_grids(text.encode(), "t.csv"), options).tests
    return result_of(test.readings, options).values


@pytest.mark.parametrize(
    ("kind", "text", "field", "value"),
    [
        ("sieve", "Name,Zone II\nsize,retained\n2,100\npan,50\n", "specification", "Zone II"),
        ("relative-density", "Mass,3000\nVolume,2830\n", "mould_mass", "3000"),
        ("linear-shrinkage", "Mould,Wet,Dry\nL1,140,128\nL2,140,127\n", "initial_length", "140"),
        ("linear-shrinkage", "Mould,Wet,Dry\nL1,140,128\nL2,140,127\n", "dry_length", "128"),
        ("constant-head", "or area,78.5\nhead,volume,time\n100,50,60\n", "specimen_area", "78.5"),
        ("oedometer", f"One division,0.002,mm\n{STAGE}", "least_count", "0.002"),
        ("oedometer", f"Dial reads,Down\n{STAGE}", "dial_direction", "Down"),
        ("standpipe", "Diameter,,mm\nor area,78.5,cm²\nLength,100,mm\n", "specimen_area", "78.5"),
    ],
)
def test_a_released_label_names_the_same_field(kind, text, field, value):
    assert fields_of(text, kind)[field] == value


@pytest.mark.parametrize(
    "form",
    [
        "Diameter,,mm\nor area,78.54,cm²\nStandpipe,,mm\nor area,0.7854,cm²\n",
        "Diameter,100,mm\nor area,,cm²\nStandpipe,,mm\nor area,0.7854,cm²\n",
        "Diameter,,mm\nor area,78.54,cm²\nStandpipe,10,mm\nor area,,cm²\n",
        "or area (cm²),78.54\nor area (cm²),0.7854\n",
    ],
)
def test_each_area_goes_with_its_own_diameter(form):
    values = values_of(f"Length,100,mm\n{form}{RUN}", Options("falling-head"))
    # k = (a / A) (L / t) ln(h1 / h2)
    assert values["permeability"].value == pytest.approx(0.01 * 0.1 / 60 * math.log(2), rel=1e-3)


@pytest.mark.parametrize("other", ["Diameter,100,mm\n", "Dry mass,900,g\n", ""])
def test_an_area_that_could_be_either_is_asked(other):
    with pytest.raises(UnclearError, match="specimen's area or the standpipe's"):
        values_of(f"Length,100,mm\n{other}or area,0.7854,cm²\n{RUN}", Options("falling-head"))


@pytest.mark.parametrize("corner", ["Mould", "Bar", ""])
def test_rows_named_like_symbols_are_not_turned_without_asking(corner):
    text = f"{corner},Before,After\nL1,140,126\nL2,140,126\n"
    with pytest.raises(UnclearError, match="could be the names of rows") as unclear:
        values_of(text, Options("linear-shrinkage"))
    (_, down), _ = unclear.value.answers
    mapped = down.mapped("Before", "initial_length").mapped("After", "dry_length")
    assert values_of(text, mapped)["linear_shrinkage"].value == pytest.approx(10)


def test_a_table_said_to_run_across_is_turned():
    text = "Mould,Brass,Steel\nL1,140,140\nL2,126,126\n"
    with pytest.raises(UnclearError) as unclear:
        values_of(text, Options("linear-shrinkage"))
    _, (_, across) = unclear.value.answers
    assert values_of(text, across)["linear_shrinkage"].value == pytest.approx(10)


@pytest.mark.parametrize("heads", ["A,B", "1,2", "Trial 1,Trial 2"])
def test_columns_named_as_trials_are_turned_without_asking(heads):
    text = f"Mould,{heads}\nL1,140,140\nL2,126,126\n"
    assert values_of(text, Options("linear-shrinkage"))["linear_shrinkage"].value == pytest.approx(
        10
    )
