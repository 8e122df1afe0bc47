"""Prints `CALENDAR RECEIVED DUE EXTENDED_DUE` for each day of three years in the calendars given."""

import sys
from datetime import date, datetime

import holidays
from dateutil.relativedelta import relativedelta
from dateutil.rrule import DAILY, rrule


def due(received: date, months: int, closed: holidays.HolidayBase) -> date:
    day = received + relativedelta(months=months)
    while day.weekday() >= 5 or day in closed:
        day += relativedelta(days=1)
    return day


for code in sys.argv[1:]:
    country, _, region = code.partition("-")
    closed = holidays.country_holidays(country, subdiv=region or None)
    for moment in rrule(DAILY, datetime(2026, 1, 1), until=datetime(2028, 12, 31)):
        print(code, moment.date(), due(moment.date(), 1, closed), due(moment.date(), 3, closed))
