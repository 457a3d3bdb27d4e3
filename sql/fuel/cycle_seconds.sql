-- At rest is below 0.15 km/h: just under the 0.1 mph in which schedules are written, and above an instrument's jitter.
CREATE VIEW cycle_seconds AS
WITH steps AS (
    SELECT
        cycle_id, second, speed_km_h, fuel_ml_s,
        speed_km_h < 0.15 AS at_rest,
        if(second - lag(second) OVER run <= _longest_step_s(), second - lag(second) OVER run, NULL) AS step_s,
        if(step_s IS NULL, NULL, lag(speed_km_h) OVER run) AS before_km_h,
        coalesce(speed_km_h < 0.15 AND fuel_ml_s = 0, false) AS off
    FROM cycles
    WINDOW run AS (PARTITION BY cycle_id ORDER BY second)
),
spells AS (
    SELECT
        *,
        (speed_km_h - before_km_h) / step_s AS acceleration_km_h_s,
        coalesce(step_s, lead(step_s) OVER run, 1) AS duration_s,
        count_if(NOT off) OVER run AS spell
    FROM steps
    WINDOW run AS (PARTITION BY cycle_id ORDER BY second)
)
SELECT
    cycle_id, second, speed_km_h, acceleration_km_h_s, fuel_ml_s, step_s, duration_s,
    coalesce((speed_km_h + before_km_h) / 2 * step_s / 3600, 0) AS distance_km,
    fuel_ml_s * duration_s AS fuel_ml,
    at_rest,
    off AND sum(duration_s) FILTER (off) OVER (PARTITION BY cycle_id, spell) > 180 AS parked,
    coalesce(max(abs(acceleration_km_h_s)) OVER (
        PARTITION BY cycle_id ORDER BY second RANGE BETWEEN 2 PRECEDING AND 2 FOLLOWING
    ) <= 0.5, false) AS steady
FROM spells;

COMMENT ON VIEW cycle_seconds IS 'One row per drive cycle and moment, with its acceleration and distance.
A step of more than 10 s is a gap in the record, which adds no time or distance.
Example: FROM cycle_seconds ORDER BY acceleration_km_h_s DESC NULLS LAST LIMIT 5';
COMMENT ON COLUMN cycle_seconds.acceleration_km_h_s IS 'Change of speed since the row before, km/h/s';
COMMENT ON COLUMN cycle_seconds.step_s IS 'Time since the row before, s; NULL at the start and after a gap';
COMMENT ON COLUMN cycle_seconds.duration_s IS 'Time that the row stands for, s';
COMMENT ON COLUMN cycle_seconds.distance_km IS 'Distance driven, by the trapezoid rule, km';
COMMENT ON COLUMN cycle_seconds.fuel_ml IS 'Measured fuel, mL; NULL unless all of it is known';
COMMENT ON COLUMN cycle_seconds.at_rest IS 'Whether the speed is below 0.15 km/h';
COMMENT ON COLUMN cycle_seconds.parked IS 'Whether it is within more than 3 minutes at rest that burn no fuel';
COMMENT ON COLUMN cycle_seconds.steady IS 'Whether the speed changes by at most 0.5 km/h a second, for 2 s on either side';
