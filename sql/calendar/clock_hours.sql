-- Only stretches of the clock that touch the period are unfolded, so any period is quick.
CREATE MACRO clock_hours(first_day, last_day) AS TABLE
WITH period AS (
    SELECT first_day::DATE::TIMESTAMP AS first_local, (last_day::DATE + 1)::TIMESTAMP AS end_local
    WHERE CASE
        WHEN first_day::DATE < DATE '1950-01-01' OR last_day::DATE > DATE '2099-12-31'
            THEN error('The calendar runs from 1950 to 2099. Choose days within it.')
        ELSE true
    END
),
stretches AS (
    SELECT
        to_seconds(offset_s) AS shift,
        from_utc + shift AS from_local,
        coalesce(lead(from_utc) OVER (ORDER BY from_utc), TIMESTAMP '2100-02-01') + shift AS until_local
    FROM _clock
),
local_hours AS (
    SELECT
        shift,
        unnest(range(
            greatest(date_trunc('hour', from_local + INTERVAL 59 MINUTE), first_local),
            least(until_local, end_local),
            INTERVAL 1 HOUR
        )) AS local_time
    FROM stretches, period
    WHERE from_local < end_local AND until_local > first_local
)
SELECT local_time - shift AS hour_utc, local_time
FROM local_hours;

COMMENT ON MACRO TABLE clock_hours IS 'One row per hour of the local days from first_day to last_day, both included.
Example: FROM clock_hours(''2017-11-05'', ''2017-11-05'') ORDER BY hour_utc';
