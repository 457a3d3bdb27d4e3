-- Site and regional factors from the named table of site-year factors: average the years, rescale, average the sites.
-- Each `fold` of that table is pooled apart from the others. In the result a NULL site_id marks the region.
-- A cell that a site never measured takes the region's value.
CREATE MACRO _pooled_factors(year_factors) AS TABLE
WITH measured AS (FROM _measured_factors(year_factors)),
region_means AS (
    SELECT fold, vehicle_group, level, day_type, slot, avg(factor) AS factor FROM measured GROUP BY ALL
),
region AS (FROM _filled_factors('region_means')),
filled AS (
    FROM region
    UNION ALL
    SELECT region.* REPLACE (s.site_id AS site_id, coalesce(measured.factor, region.factor) AS factor)
    FROM (SELECT DISTINCT fold, site_id, vehicle_group FROM measured) AS s
    JOIN region USING (fold, vehicle_group)
    LEFT JOIN measured
        ON measured.fold = s.fold AND measured.site_id = s.site_id AND measured.vehicle_group = s.vehicle_group
        AND measured.level = region.level AND measured.day_type = region.day_type AND measured.slot = region.slot
)
FROM _rescaled_factors('filled');
