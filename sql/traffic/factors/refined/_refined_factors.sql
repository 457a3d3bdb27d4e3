-- The refined model in the shape of the other sets, given the named table of counted days: the paper's method, applied
-- to what the model predicts for the last usable year. One row per site, vehicle group and cell.
CREATE MACRO _refined_factors(counted_days) AS TABLE
WITH last_year AS (SELECT max(year) AS year FROM query_table(counted_days)),
modelled AS (
    SELECT
        site_id, vehicle_group, year, day, day_type, day_name, typical,
        1 AS aadt, true AS complete, day_factor AS volume, range(24) AS clock,
        list_transform(hour_factors, lambda share: day_factor * share) AS volumes
    FROM _refined_days(counted_days, 'last_year', false)
    JOIN _factor_calendar USING (day)
),
modelled_year AS (SELECT 0 AS fold, * FROM _year_factors('modelled'))
SELECT * EXCLUDE (fold)
FROM _pooled_factors('modelled_year')
WHERE site_id IS NOT NULL;
