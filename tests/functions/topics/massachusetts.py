"""Deck ratings of Massachusetts bridges (MassDOT and the National Bridge Inventory)."""

import csv
import math

# The package msm for R, on the records up to 2010.
MSM_RATES = [0.108242, 0.052967, 0.068139, 0.038448, 0.074062]


# With the age bands, from a separate calculation: the rates under 20 years, exp(b) and b's errors.
BANDS = ((20, 50), (50, math.inf))
BAND_RATES = [0.087408, 0.034894, 0.043708, 0.024816, 0.048138]
BAND_RATIOS, BAND_ERRORS = [1.65932, 1.50499], [0.0862, 0.0820]


def deck_records(path, last_year):
    """Rows of id, year and state. States 1 to 6 are the ratings 9-8, 7, 6, 5, 4 and 3 or less."""
    return [record[:3] for record in aged_deck_records(path, last_year)]


def aged_deck_records(path, last_year):
    """The same rows, each with the bridge's age."""
    with path.open(newline="", encoding="utf-8") as file:
        return [
            (
                row["id"],
                float(row["year"]),
                min(max(9 - float(row["deck"]), 1.0), 6.0),
                float(row["year"]) - float(row["year_built"]),
            )
            for row in csv.DictReader(file)
            if row["deck"] not in ("", "0") and int(row["year"]) <= last_year
        ]


def bands_of(age):
    return [float(low <= age < high) for low, high in BANDS]
