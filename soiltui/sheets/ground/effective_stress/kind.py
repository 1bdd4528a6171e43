"""The declaration of the effective-stress calculator."""

from soiltui.sheets.framework.kind import Kind
from soiltui.sheets.ground.effective_stress.readings import EffectiveStress
from soiltui.sheets.ground.effective_stress.reduce import reduce
from soiltui.sheets.ground.effective_stress.sections import SECTIONS

KIND = Kind(
    name="effective-stress",
    title="Effective stress",
    position=1,
    calculator=True,
    keywords="overburden pore pressure water table capillary seepage quick critical gradient",
    readings=EffectiveStress,
    sections=SECTIONS,
    reduce=reduce,
    procedure=(
        "Enter the water table, then the layers from the surface down. Total stress σ is the "
        "weight of all that is above; pore pressure u is γw times the pressure head; effective "
        "stress is σ′ = σ − u. The capillary zone is saturated and in suction. Upward seepage "
        "lowers σ′, and at the critical gradient, (G − 1) / (1 + e), none is left: the ground is "
        "quick. In an aquifer the standpipe level holds up to the layer's top, and the stresses "
        "on both sides of that boundary are given. "
        "The answers are for the first depth asked for, or else the base of the layers. To work "
        "backwards, type a stress at the foot of the form and leave blank what is wanted."
    ),
    # Made-up ground.
    example={
        "water_table_depth": "2.0",
        "rows": [
            {"thickness": "4.0", "unit_weight": "17.5", "saturated_unit_weight": "19.8"},
            {"thickness": "6.0", "saturated_unit_weight": "18.2"},
        ],
        "depths": [{"depth": "7.0"}],
        "capillary_rise": "0.8",
    },
)
