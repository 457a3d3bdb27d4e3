-- One row per factor set that needs no counts, vehicle group and cell.
-- The paper prints no non-commercial factors, and one US default for all vehicles: the total ones serve.
CREATE VIEW _standard_factors AS
WITH groups AS NOT MATERIALIZED (
    SELECT NULL::VARCHAR AS site_id, unnest(['total', 'commercial', 'non_commercial']) AS vehicle_group
)
SELECT
    'detroit' AS factor_set, site_id, vehicle_group, level, day_type, slot,
    if(vehicle_group = 'commercial', detroit_commercial, detroit_total) AS factor
FROM _published_factors, groups
UNION ALL
SELECT 'us_default', site_id, vehicle_group, level, day_type, slot, us_default
FROM _published_factors, groups
WHERE us_default IS NOT NULL
UNION ALL
SELECT 'flat', site_id, vehicle_group, level, day_type, slot, flat
FROM _factor_cells, groups;
