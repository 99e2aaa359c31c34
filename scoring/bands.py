"""The amateur bands and modes, by the names that logs and rulebooks share."""

# Edges in kHz, the widest of the three IARU regions. A band's name is its wavelength in metres.
BANDS: dict[str, tuple[int, int]] = {
    "160": (1_800, 2_000),
    "80": (3_500, 4_000),
    "60": (5_060, 5_450),
    "40": (7_000, 7_300),
    "30": (10_100, 10_150),
    "20": (14_000, 14_350),
    "17": (18_068, 18_168),
    "15": (21_000, 21_450),
    "12": (24_890, 24_990),
    "10": (28_000, 29_700),
    "6": (50_000, 54_000),
    "4": (70_000, 71_000),
    "2": (144_000, 148_000),
    "1.25": (222_000, 225_000),
    "70cm": (420_000, 450_000),
    "23cm": (1_240_000, 1_300_000),
}

MODES = ("CW", "SSB", "FM", "AM", "RTTY", "DIGI")


def band_at(khz: float) -> str:
    """The band that holds a frequency, or "" when none does."""
    return next((band for band, (low, high) in BANDS.items() if low <= khz <= high), "")


def band_text(band: str) -> str:
    if not band:
        return "?"
    return band.replace("cm", " cm") if band.endswith("cm") else f"{band} m"
