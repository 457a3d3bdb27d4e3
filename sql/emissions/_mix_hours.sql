-- One row per hour of some days, with what its rates depend on: the season, and the cell of the mix.
CREATE MACRO _mix_hours(first_day, last_day) AS TABLE
SELECT hour_utc, local_time, season, _mix_cell(month(day), day_name, hour(local_time)) AS cell
FROM clock_hours(first_day, last_day)
JOIN calendar ON day = local_time::DATE;
