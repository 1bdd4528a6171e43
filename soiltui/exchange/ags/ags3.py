"""Where an AGS3 file keeps what AGS4 calls by another name."""

from soiltui.exchange.ags.dictionary import GROUPS

# AGS4 group: the AGS3 group that holds its rows.
SOURCES = {
    "LOCA": "HOLE",
    **dict.fromkeys(("LNMC", "LLPL", "LSLT", "LLIN", "LPDN", "LDEN", "LVAN"), "CLSS"),
    "GRAT": "GRAD",
    "TREG": "TRIG",
    "TRIT": "TRIX",
    "TRET": "TRIX",
}

# AGS4 heading: the AGS3 heading.
NAMES = {
    **{
        heading: SOURCES[group] + heading[4:]
        for group in ("GRAT", "TREG", "TRIT", "TRET")
        for heading in GROUPS[group]
        if heading.startswith(group)
    },
    **{f"{group}_REM": "CLSS_REM" for group, source in SOURCES.items() if source == "CLSS"},
    "LOCA_ID": "HOLE_ID",
    "LNMC_MC": "CLSS_NMC",
    "LLPL_LL": "CLSS_LL",
    "LLPL_PL": "CLSS_PL",
    "LLPL_PI": "CLSS_PI",
    "LLPL_425": "CLSS_425",
    "LLPL_PREP": "CLSS_PREP",
    "LSLT_SLIM": "CLSS_SLIM",
    "LLIN_LS": "CLSS_LS",
    "LPDN_PDEN": "CLSS_PD",
    "LDEN_BDEN": "CLSS_BDEN",
    "LDEN_DDEN": "CLSS_DDEN",
    "LVAN_VNPK": "CLSS_VNPK",
    "LVAN_VNRM": "CLSS_VNRM",
    "GRAG_UC": "GRAD_UC",
    "TRIT_IMC": "TRIX_MC",
    "TRET_IMC": "TRIX_MC",
    "TRET_LEN": "TRIX_SLEN",
    "CONG_SDIA": "CONG_DIA",
    "CBRT_BASE": "CBRT_BOT",
    "PTST_DIAM": "PTST_DIA",
}
# CLSS holds a hand vane's strengths beside the laboratory vane's.
HAND_VANE = NAMES | {"LVAN_VNPK": "CLSS_HVP", "LVAN_VNRM": "CLSS_HVR"}
