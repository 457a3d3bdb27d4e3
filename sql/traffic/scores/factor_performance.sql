-- Relative errors exist only for hours with traffic; the correlation uses every hour.
CREATE VIEW factor_performance AS
WITH errors AS (
    SELECT
        factor_set, evaluation, site_id, vehicle_group, day_type,
        unnest(volumes) AS observed_veh_h,
        unnest(list_transform(clock, lambda hour: aadt * day_factor * hour_factors[hour + 1])) AS predicted_veh_h,
        abs(predicted_veh_h - observed_veh_h) / nullif(observed_veh_h, 0) AS relative_error
    FROM _predicted_days
)
SELECT
    factor_set,
    evaluation,
    site_id,
    vehicle_group,
    coalesce(errors.day_type, 'all') AS day_type,
    count(*) AS hours,
    CASE
        WHEN min(predicted_veh_h) < max(predicted_veh_h) AND min(observed_veh_h) < max(observed_veh_h)
            THEN corr(predicted_veh_h, observed_veh_h)
    END AS correlation,
    median(relative_error::FLOAT)::DOUBLE AS mrab,
    avg((relative_error <= 0.25)::INTEGER) AS within_25
FROM errors
GROUP BY factor_set, evaluation, site_id, vehicle_group, ROLLUP (errors.day_type);

COMMENT ON VIEW factor_performance IS 'One row per factor set, evaluation, site, vehicle group and day type.
Source: Batterman, Cook and Justin (2015), section 2.4 and Tables 3 and 4.
Example: SELECT factor_set, avg(mrab) FROM factor_performance WHERE evaluation = ''fitted'' AND day_type = ''all'' GROUP BY ALL';
COMMENT ON COLUMN factor_performance.day_type IS 'weekday, saturday, sunday, holiday or all';
COMMENT ON COLUMN factor_performance.hours IS 'Hours scored';
COMMENT ON COLUMN factor_performance.correlation IS 'Pearson''s r of predicted and observed';
COMMENT ON COLUMN factor_performance.mrab IS 'Median of |predicted - observed| / observed, a fraction';
COMMENT ON COLUMN factor_performance.within_25 IS 'Fraction of the hours with traffic that are predicted within 25%';
