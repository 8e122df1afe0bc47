"""Prints the events of an .ics file as JSON, as the `icalendar` package reads them."""

import json
import sys
from pathlib import Path

from icalendar import Calendar

calendar = Calendar.from_ical(Path(sys.argv[1]).read_bytes())
events = calendar.walk("VEVENT")
if calendar["VERSION"] != "2.0" or not calendar["PRODID"] or any(part.errors for part in calendar.walk()):
    sys.exit("The calendar is not valid.")
FIELDS = ["UID", "SUMMARY", "SEQUENCE", "DTSTAMP", "DTSTART", "DTEND"]
print(json.dumps([{name: str(getattr(event[name], "dt", event[name])) for name in FIELDS} for event in events]))
