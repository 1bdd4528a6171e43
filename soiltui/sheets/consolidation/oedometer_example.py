"""Made-up readings: a lightly overconsolidated clay, on a dial that reads down."""

from soiltui.sheets.standards.consolidation import READING_TIMES

_DIALS = {
    "20": "10.000 9.982 9.976 9.968 9.958 9.944 9.922 9.900 "
    "9.886 9.878 9.876 9.872 9.868 9.866 9.862",
    "40": "9.862 9.840 9.832 9.824 9.810 9.792 9.766 9.736 "
    "9.716 9.706 9.702 9.698 9.694 9.690 9.684",
    "80": "9.684 9.650 9.638 9.624 9.604 9.576 9.536 9.486 "
    "9.448 9.426 9.416 9.410 9.404 9.396 9.386",
    "160": "9.386 9.314 9.290 9.262 9.224 9.170 9.094 8.988 "
    "8.872 8.766 8.714 8.692 8.676 8.658 8.632",
    "320": "8.632 8.538 8.510 8.476 8.430 8.364 8.270 8.138 "
    "7.986 7.828 7.736 7.702 7.678 7.656 7.620",
    "640": "7.620 7.524 7.492 7.456 7.404 7.332 7.232 7.090 "
    "6.936 6.798 6.726 6.698 6.676 6.654 6.618",
}
_TIMES = READING_TIMES["doubling"].split()

EXAMPLE = {
    "ring": "R4",
    "height": "20.00",
    "diameter": "60.00",
    "ring_mass": "71.20",
    "wet_mass": "175.60",
    "rows": [
        *(
            {
                "stress": stress,
                "readings": [
                    {"time": time, "dial": dial}
                    for time, dial in zip(_TIMES, dials.split(), strict=True)
                ],
            }
            for stress, dials in _DIALS.items()
        ),
        {"stress": "160", "final_dial": "6.886"},
        {"stress": "40", "final_dial": "7.194"},
    ],
    "final_wet_mass": "168.09",
    "dry_mass": "147.55",
    "specific_gravity": "2.72",
    "overburden_stress": "85",
}
