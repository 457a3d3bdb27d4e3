-- Relative errors exist only for hours with traffic; the correlation uses every hour.
-- Hours are grouped by enums, which takes half the time of text, and medians hold their errors as 4-byte numbers.
CREATE VIEW factor_performance AS
WITH days AS (
    SELECT
        list_position(_factor_sets(), factor_set)::UTINYINT AS set_number,
        evaluation::ENUM('fitted', 'other_years', 'other_sites') AS evaluation,
        site_id,
        vehicle_group::ENUM('total', 'commercial', 'non_commercial') AS vehicle_group,
        day_type::ENUM('weekday', 'saturday', 'sunday', 'holiday') AS day_type,
        aadt * day_factor AS day_volume, hour_factors, clock, volumes
    FROM _predicted_days
),
hours AS (
    SELECT
        set_number, evaluation, site_id, vehicle_group, day_type,
        unnest(volumes) AS observed,
        unnest(list_transform(clock, lambda hour: day_volume * hour_factors[hour + 1])) AS predicted
    FROM days
),
errors AS (
    SELECT *, abs(predicted - observed) / nullif(observed, 0) AS relative_error FROM hours
)
SELECT
    _factor_sets()[set_number] AS factor_set,
    evaluation::VARCHAR AS evaluation,
    site_id,
    vehicle_group::VARCHAR AS vehicle_group,
    coalesce(day_type::VARCHAR, 'all') AS day_type,
    count(*) AS hours,
    nullif(corr(predicted, observed), 'NaN'::DOUBLE) AS correlation,
    median(relative_error::FLOAT)::DOUBLE AS mrab,
    avg((relative_error <= 0.25)::INTEGER) AS within_25
FROM errors
GROUP BY set_number, errors.evaluation, site_id, errors.vehicle_group, ROLLUP (errors.day_type);

COMMENT ON VIEW factor_performance IS 'One row per factor set, evaluation, site, vehicle group and day type.
Filter on factor_set and evaluation: the rest is then not worked out. Published sets have only the evaluation fitted.
Source: Batterman, Cook and Justin (2015), section 2.4 and Tables 3 and 4.
Example: SELECT factor_set, avg(mrab) FROM factor_performance WHERE evaluation = ''fitted'' AND day_type = ''all'' GROUP BY ALL';
COMMENT ON COLUMN factor_performance.day_type IS 'weekday, saturday, sunday, holiday or all';
COMMENT ON COLUMN factor_performance.hours IS 'Hours scored';
COMMENT ON COLUMN factor_performance.correlation IS 'Pearson''s r of predicted and observed';
COMMENT ON COLUMN factor_performance.mrab IS 'Median of |predicted - observed| / observed, a fraction';
COMMENT ON COLUMN factor_performance.within_25 IS 'Fraction of the hours with traffic that are predicted within 25%';
