-- Whole profiles from the named table of means over sites, one to a `fold` and vehicle group; not yet rescaled.
-- A cell that no site measured takes Sunday's value if it is a holiday's, and otherwise the flat value.
CREATE MACRO _filled_factors(means) AS TABLE
SELECT
    g.fold, NULL::VARCHAR AS site_id, g.vehicle_group, c.level, c.day_type, c.slot,
    coalesce(own.factor, sunday.factor, c.flat) AS factor
FROM (SELECT DISTINCT fold, vehicle_group FROM query_table(means) WHERE factor IS NOT NULL) AS g
CROSS JOIN _factor_cells AS c
LEFT JOIN query_table(means) AS own USING (fold, vehicle_group, level, day_type, slot)
LEFT JOIN query_table(means) AS sunday
    ON sunday.fold = g.fold AND sunday.vehicle_group = g.vehicle_group AND sunday.level = c.level
    AND sunday.day_type = replace(c.day_type, 'holiday', 'sunday') AND sunday.slot = if(c.in_sum, c.slot, 7);
