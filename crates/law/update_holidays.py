"""Prints src/holidays.txt for the calendars in src/calendar.rs, from the `holidays` package."""

import re
from pathlib import Path

import holidays

YEARS = range(2018, 2041)
# California's list has days of observance on which offices are open, so it takes the federal one.
SAME_AS = {"US-CA": "US"}


def lines(code: str) -> list[str]:
    country, _, region = SAME_AS.get(code, code).partition("-")
    names = holidays.country_holidays(country, subdiv=region or None, years=YEARS, language="en_US")
    # A bridge day that is worked on another date is no public holiday, and counting it could make a date late.
    days = sorted(day for day, name in names.items() if day.weekday() < 5 and "substituted from" not in name)
    return [" ".join([f"{code} {year}:", *(f"{day:%m-%d}" for day in days if day.year == year)]) for year in YEARS]


if __name__ == "__main__":
    source = (Path(__file__).parent / "src/calendar.rs").read_text(encoding="utf-8")
    print(f"# Format 1. Public holidays on weekdays, made by update_holidays.py from holidays {holidays.__version__}.")
    for code in re.findall(r'^    calendar\("([A-Z-]+)"', source, re.MULTILINE):
        print("\n".join(lines(code)))
