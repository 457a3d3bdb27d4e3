-- The named table of factors, with each profile's months, days and hours brought to their sums of 12, 7 and 1.
-- A profile is one `fold`, site_id and vehicle_group. Cells that are all zero become NULL.
CREATE MACRO _rescaled_factors(raw_factors) AS TABLE
SELECT
    fold, site_id, vehicle_group, level, day_type, slot,
    factor * flat / nullif(
        avg(factor) FILTER (in_sum) OVER (PARTITION BY fold, site_id, vehicle_group, level, day_type), 0
    ) AS factor
FROM query_table(raw_factors)
JOIN _factor_cells USING (level, day_type, slot);
