-- A day's volume over AADT, from a row of _profiles. In a set without a holiday factor, a holiday is any other day.
-- Batterman, Cook and Justin (2015), eq. 1.
CREATE MACRO _day_factor(profile, any_day, major_holiday) AS
profile['months'][month(any_day)] * profile['days'][if(major_holiday AND len(profile['days']) = 8, 8, isodow(any_day))];
