-- One row per day of the calendar, as the paper's factors see it. A minor holiday is not `typical`: it counts in its
-- month, but not in its weekday's daily and hourly factors.
CREATE VIEW _factor_calendar AS
SELECT day, day_type, day_name, holiday IS NULL OR major_holiday AS typical
FROM calendar;
