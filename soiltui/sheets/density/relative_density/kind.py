"""The relative density test as the catalogue lists it, with its procedure and a made-up example."""

from soiltui.sheets.density.relative_density.readings import RelativeDensity
from soiltui.sheets.density.relative_density.reduce import reduce
from soiltui.sheets.density.relative_density.sections import SECTIONS
from soiltui.sheets.framework.kind import Kind

KIND = Kind(
    name="relative-density",
    title="Relative density",
    position=3,
    keywords="density index maximum minimum vibrating table sand Dr ID max min vibratory emax emin",
    headline={"relative_density": "Dr"},
    provides=("relative_density",),
    readings=RelativeDensity,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Pour oven-dry soil gently into the mould through a funnel, strike it level and weigh it: "
        "the loosest state. Vibrate it under a surcharge and measure how far it settles, or "
        "fill the mould by vibrating and weigh it: the densest. Relative density, or density "
        "index, places the soil in the ground between the two, from 0 % at the loosest to 100 % "
        "at the densest. It suits sand and gravel with few fines. Equal spheres pack between "
        "void ratios of 0.91 and 0.35."
    ),
    references={"is": "IS 2720-14", "astm": "ASTM D4253, D4254", "bs": "BS 1377-4:1990"},
    example={
        "mould_volume": "3000",
        "rows": [
            {"loose_dry_mass": "4395", "dense_dry_mass": "5330"},
            {"loose_dry_mass": "4410", "dense_dry_mass": "5358"},
        ],
        "dry_density": "1.66",
        "specific_gravity": "2.66",
    },
)
