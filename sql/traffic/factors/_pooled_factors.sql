-- Site and regional factors from the named table of site-year factors: average the years, rescale, average the sites.
-- Each `fold` of that table is pooled apart from the others. In the result a NULL site_id marks the region.
-- A cell that a site never measured takes the region's value. One that no site measured takes Sunday's if it is a
-- holiday's, and otherwise the flat value.
CREATE MACRO _pooled_factors(year_factors) AS TABLE
WITH site_means AS (
    SELECT fold, site_id, vehicle_group, level, day_type, slot, avg(factor) AS factor
    FROM query_table(year_factors)
    GROUP BY ALL
),
measured AS (
    SELECT
        fold, site_id, vehicle_group, level, day_type, slot,
        factor * flat / nullif(
            avg(factor) FILTER (in_sum) OVER (PARTITION BY fold, site_id, vehicle_group, level, day_type), 0
        ) AS factor
    FROM site_means
    JOIN _factor_cells USING (level, day_type, slot)
),
region_means AS (
    SELECT fold, vehicle_group, level, day_type, slot, avg(factor) AS factor FROM measured GROUP BY ALL
),
region AS (
    SELECT g.fold, g.vehicle_group, c.*, coalesce(own.factor, sunday.factor, c.flat) AS factor
    FROM (SELECT DISTINCT fold, vehicle_group FROM measured) AS g
    CROSS JOIN _factor_cells AS c
    LEFT JOIN region_means AS own USING (fold, vehicle_group, level, day_type, slot)
    LEFT JOIN region_means AS sunday
        ON sunday.fold = g.fold AND sunday.vehicle_group = g.vehicle_group AND sunday.level = c.level
        AND sunday.day_type = replace(c.day_type, 'holiday', 'sunday') AND sunday.slot = if(c.in_sum, c.slot, 7)
),
filled AS (
    SELECT NULL::VARCHAR AS site_id, * FROM region
    UNION ALL BY NAME
    SELECT s.site_id, region.* REPLACE (coalesce(measured.factor, region.factor) AS factor)
    FROM (SELECT DISTINCT fold, site_id, vehicle_group FROM measured) AS s
    JOIN region USING (fold, vehicle_group)
    LEFT JOIN measured USING (fold, site_id, vehicle_group, level, day_type, slot)
)
SELECT
    fold, site_id, vehicle_group, level, day_type, slot,
    factor * flat / avg(factor) FILTER (in_sum) OVER (PARTITION BY fold, site_id, vehicle_group, level, day_type)
        AS factor
FROM filled;
