-- For each site of the named table of site-year factors, the regional factors of all the other sites.
CREATE MACRO _other_sites_factors(year_factors) AS TABLE
WITH measured AS (FROM _measured_factors(year_factors)),
means_of_others AS (
    SELECT
        site_id AS fold, vehicle_group, level, day_type, slot,
        avg(factor) OVER (
            PARTITION BY vehicle_group, level, day_type, slot
            ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING EXCLUDE CURRENT ROW
        ) AS factor
    FROM (SELECT DISTINCT site_id, vehicle_group FROM measured)
    CROSS JOIN _factor_cells
    LEFT JOIN measured USING (site_id, vehicle_group, level, day_type, slot)
),
filled AS (FROM _filled_factors('means_of_others'))
SELECT 0 AS fold, f.fold AS site_id, vehicle_group, level, day_type, slot, factor
FROM _rescaled_factors('filled') AS f;
