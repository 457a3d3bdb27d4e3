-- One row per hour of some days, with its local standard time: the clock's least offset from UTC in that year.
-- An hour is `ordinary` unless its day is a major holiday, or one on which the clock changes.
CREATE MACRO _ordinary_hours(first_day, last_day) AS TABLE
SELECT
    hour_utc,
    local_time,
    date_trunc('hour', hour_utc + min(local_time - hour_utc) OVER (PARTITION BY year(day))) AS standard_time,
    NOT major_holiday AND count(*) OVER (PARTITION BY day) = 24 AS ordinary
FROM clock_hours(date_trunc('year', first_day::DATE), make_date(year(last_day::DATE), 12, 31))
JOIN calendar ON day = local_time::DATE
QUALIFY day BETWEEN first_day::DATE AND last_day::DATE;
