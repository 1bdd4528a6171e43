from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from soiltui.render import cells

texts = st.text("aé मिट्टी土\x1b\x9b\u202e\n●⠤", max_size=20)


def test_what_a_terminal_would_act_on_is_spelt_out():
    assert cells.harmless("\x1b[2J\x9b\u202e[red]") == "^[[2J<9B><202E>[red]"


@given(texts, st.integers(0, 25))
def test_padded_text_fills_its_room_exactly(text, room):
    assert cell_len(cells.left(text, room)) == room


@given(texts, st.integers(2, 12))
def test_wrapping_loses_nothing(text, room):
    lines = cells.wrap(text, room)
    assert all(cell_len(line) <= room for line in lines)
    assert "".join(lines).replace(" ", "") == cells.harmless(text).replace(" ", "")


def test_ascii_keeps_columns():
    assert cells.to_ascii("┌─┐ ρd 1.7 Mg/m³ é 土") == "+-+ pd 1.7 Mg/m3 e ??"
