import pytest

from soiltui.core import permeability, wells


@pytest.mark.parametrize(
    ("k", "word"),
    [
        (1.001e-6, "pervious"),
        (1e-3 / 1000, "semi-pervious"),
        (0.1 * 3 / 3e5, "semi-pervious"),
        (0.999e-6, "semi-pervious"),
        (1.001e-8, "semi-pervious"),
        (1e-8, "semi-pervious"),
        (0.999e-8, "impervious"),
    ],
)
def test_usbr_classes_on_and_beside_their_boundaries(k, word):
    assert permeability.permeability_class(k) == word


@pytest.mark.parametrize(
    ("takes", "expected"),
    [
        ([5, 5.2, 4.9, 5.1, 5], ("laminar", (0, 1, 2, 3, 4))),
        ([12, 9, 6, 9, 12], ("turbulent", (2,))),
        ([2, 2.2, 6, 2.3, 2], ("dilation", (0, 4))),
        ([3, 4, 6, 8, 9], ("wash-out", (4,))),
        ([9, 8, 6, 4, 3], ("void filling", (4,))),
        ([5, 9, 5, 2, 5], None),
    ],
)
def test_lugeon_patterns(takes, expected):
    assert wells.flow_pattern(takes, 0.15) == expected


def test_a_section_of_exactly_ten_radii_is_long():
    assert wells.is_long_section(0.7, 0.07)
    assert not wells.is_long_section(0.699, 0.07)
