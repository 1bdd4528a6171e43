"""How laboratories head their columns.

Headers are compared as sets of words, so order, case and punctuation do not matter, and nor does
the word "mass" in the header of a mass.
"""

# Other words for the one that the spellings below use. An empty one is dropped.
# fmt: off
WORDS = {
    "weight": "mass", "wt": "mass", "wgt": "mass", "masses": "mass",
    "container": "tin", "can": "tin", "dish": "tin", "cont": "tin", "mold": "mould",
    "moist": "wet", "od": "dry", "dried": "dry", "ovendry": "dry", "moisture": "water",
    "no": "number", "num": "number", "nr": "number", "#": "number",
    "pct": "percent", "%": "percent", "percentage": "percent", "temp": "temperature",
    "vol": "volume", "dia": "diameter", "diam": "diameter", "cum": "cumulative",
    "cumul": "cumulative", "ret": "retained", "disp": "displacement", "displ": "displacement",
    "eff": "effective", "horiz": "horizontal", "vert": "vertical", "pyc": "pycnometer",
    "pyknometer": "pycnometer", "flask": "pycnometer", "remolded": "remoulded",
    "sizes": "size", "readings": "reading", "blow": "blows", "voids": "void",
    "divs": "div", "division": "div", "divisions": "div", "comments": "comment", "notes": "note",
    "of": "", "the": "", "with": "", "and": "", "plus": "", "on": "", "for": "", "oven": "",
}

# Spellings by field name; "@role" is that field of a tin. Earlier ones are preferred. A unit
# after a colon is the one that the spelling implies; "#" is a US sieve number.
SYNONYMS = {
    "@tin": "tin number, tin id, tin, tin name, tin mark, tin ref, tare number, tare id, "
            "water tin number, pan number, pan id, cup number",
    "@tare": "tin tare, tare, tin mass, empty tin, tin lid, empty tin lid, pan mass, empty cup, "
             "cup mass",
    "@wet": "tin wet soil, tin wet, tare wet soil, tare wet, tin lid wet soil, pan wet soil, "
            "cup wet soil, gross wet",
    "@dry": "tin dry soil, tin dry, tare dry soil, tare dry, tin lid dry soil, pan dry soil, "
            "cup dry soil, gross dry",
    "blows": "blows count, number blows, n, blows n, number blows n, drops, number drops, taps",
    "penetration": "cone penetration, penetration 1, first penetration, penetration depth, "
                   "plunger penetration",
    "second_penetration": "penetration 2",
    "third_penetration": "penetration 3",
    "water_content": "w, mc, wc, water percent, water content w, natural water content, nmc",
    "size": "sieve opening, opening, sieve aperture, aperture size, grain size, is sieve, "
            "is sieve size, bs sieve, mesh size, particle diameter, microns:um, micron:um, "
            "sieve number:#, us sieve:#, mesh:#",
    "retained_mass": "soil retained, class mass, retained sieve, soil retained sieve, "
                     "individual retained, retained each sieve",
    "cumulative_mass": "cumulative soil retained",
    "percent_passing": "cumulative passing, cumulative percent passing, percent pass, "
                       "total passing, percent finer than",
    "total_mass": "initial soil, total soil, total dry, total dry soil, initial dry, initial",
    "mould": "mould number, mould id",
    "mould_mass": "empty mould, mould base, mould base plate, empty cylinder",
    "mould_soil_mass": "mould wet soil, mould compacted soil, mould base soil, filled mould, "
                       "mould base wet soil, filled cylinder",
    "filled_mass": "mould soil, mould wet soil, mould compacted soil",
    "mould_volume": "cylinder volume",
    "effort": "compaction effort, compactive effort",
    "dry_density": "dd, rho d",
    "bulk_density": "wet density",
    "specific_gravity": "gs, g, sg, specific gravity solids, particle density",
    "temperature": "water temperature, suspension temperature, test temperature",
    "pycnometer": "pycnometer number, pycnometer id, bottle number, bottle id, bottle",
    "pycnometer_mass": "empty pycnometer, empty bottle, bottle mass",
    "pycnometer_soil_mass": "pycnometer dry soil, bottle soil, bottle dry soil",
    "pycnometer_soil_liquid_mass": "pycnometer soil water, bottle soil water, "
                                   "pycnometer dry soil water, filled bottle post boil",
    "pycnometer_liquid_mass": "pycnometer water, bottle water",
    "air_dry_mass": "air dry soil, air dry soil test",
    "hygroscopic_water_content": "hygroscopic water",
    "cutter_soil_mass": "cutter wet soil, core cutter soil, core cutter wet soil",
    "cutter_mass": "empty cutter, core cutter mass",
    "hydrometer": "hydrometer id, hydrometer number",
    "hydrometer_reading": "rh, actual hydrometer reading, observed reading",
    "blank_reading": "control reading, companion reading",
    "time": "elapsed time, elapsed, time since start stage, stage time, time since start test",
    "collected_volume": "volume water, water collected, volume water collected, outflow",
    "head": "head difference, water head",
    "stress": "vertical stress, effective stress, applied pressure, applied stress, "
              "consolidation pressure, vertical pressure, normal stress",
    "void_ratio": "e",
    "dial": "dial reading, dial gauge, dial gauge reading, settlement, compression, "
            "vertical displacement, displacement",
    "divisions": "dial div, dial reading div",
    "final_dial": "final dial reading, final reading",
    "displacement": "axial deformation, compression, change length, shear displacement, "
                    "horizontal deformation, horizontal dial",
    "vertical_displacement": "vertical deformation, normal displacement, vertical dial",
    "load": "force, axial force, shear force, horizontal load, horizontal force, plunger load",
    "ring_reading": "proving ring, proving ring reading, load div, load dial, ring div",
    "ring_factor": "proving ring constant, ring constant, proving ring factor",
    "cell_pressure": "confining pressure, radial pressure, confining stress, sigma 3, σ3",
    "pore_pressure": "pore water pressure, pwp",
    "normal_stress": "normal pressure, vertical stress, sigma n",
    "peak_shear_stress": "shear stress failure, shear stress at failure, shear strength, "
                         "max shear stress, maximum shear stress",
    "deviator_stress": "deviator stress at failure, peak deviator stress, max deviator stress",
    "failure_pore_pressure": "pore pressure at failure",
    "height": "initial height, specimen height, sample height, initial length, specimen length",
    "diameter": "initial diameter, specimen diameter, sample diameter",
    "mass": "initial mass, specimen mass",
    "sample": "sample id, sample name, sample number, lab number, lab id, lab ref, sample code, "
              "samp id, expt mix number, mix number, mix",
    "location": "borehole, borehole id, borehole number, bh, bh number, hole, hole id, loca id, "
                "location id, trial pit, chainage",
    "depth": "sample depth, top depth, depth from, sample top, samp top",
    "reference": "sample reference, sample ref, samp ref, client ref, client reference",
    "sample_type": "samp type",
    "description": "soil description, sample description, soil name, material",
    "date": "test date, date tested, date test started",
    "operator": "tested by, technician",
    "remarks": "remark, comment, note",
    "replicate": "replication, rep, test number, test id",
    "test_kind": "test type, test",
    "tin_set": "tin tare set, tare set",
    "phase": "stage, stage number",
    "start_date": "stir date, date started",
    "start_time": "stir time, time started",
    "start_am_pm": "stir am pm",
    "clock_date": "sampling date, reading date",
    "clock_time": "sampling time, reading time, time day, clock",
    "clock_am_pm": "sampling am pm, reading am pm, am pm",
}

# Spellings that hold only beside another field, whose name is the key.
BESIDE = {
    "pycnometer": {"wet_mass": "air dry soil, wet soil", "dry_mass": "dry soil"},
    "total_mass": {"total_mass": "dry soil"},
    "bottle_mass": {"container": "bottle number, bottle id"},
}

# Other words for the options of a choice.
OPTIONS = {
    "standard": "light", "standard proctor": "light", "modified": "heavy",
    "modified proctor": "heavy", "casagrande": "cup", "remolded": "remoulded",
    "undisturbed": "intact", "bottom": "base", "y": "yes", "n": "no",
    "unconsolidated undrained": "uu", "consolidated undrained": "cu",
    "consolidated drained": "cd",
}
# fmt: on
