-- One row per factor set, site (NULL for all), vehicle group and cell.
-- The paper prints no non-commercial factors, and one US default for all vehicles: the total ones serve.
CREATE VIEW _factors AS
WITH all_years AS (
    SELECT 0 AS fold, * FROM _year_factors
),
groups AS (
    SELECT unnest(['total', 'commercial', 'non_commercial']) AS vehicle_group
)
SELECT if(site_id IS NULL, 'regional', 'site') AS factor_set, site_id, vehicle_group, level, day_type, slot, factor
FROM _pooled_factors('all_years')
UNION ALL
SELECT 'detroit', NULL, vehicle_group, level, day_type, slot,
    if(vehicle_group = 'commercial', detroit_commercial, detroit_total)
FROM _published_factors, groups
UNION ALL
SELECT 'us_default', NULL, vehicle_group, level, day_type, slot, us_default
FROM _published_factors, groups
WHERE us_default IS NOT NULL
UNION ALL
SELECT 'flat', NULL, vehicle_group, level, day_type, slot, flat
FROM _factor_cells, groups;
