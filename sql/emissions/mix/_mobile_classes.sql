-- One row per MOBILE scheme, MOBILE6 class and class of the scheme that takes a share of it.
-- ENVIRON's vehicle-mix paper, Table 5.
CREATE VIEW _mobile_classes AS
WITH parts AS (
    SELECT vehicle_class AS mobile6_class, vehicle_group, unnest([
        {'scheme': 'mobile6', 'name': vehicle_class, 'fraction': 1::DOUBLE},
        {'scheme': 'mobile5', 'name': mobile5_gasoline, 'fraction': 1 - f.diesel_fraction},
        {'scheme': 'mobile5', 'name': mobile5_diesel, 'fraction': f.diesel_fraction},
        {'scheme': 'mobile6_by_fuel', 'name': mobile6_gasoline, 'fraction': 1 - f.diesel_fraction},
        {'scheme': 'mobile6_by_fuel', 'name': mobile6_diesel, 'fraction': f.diesel_fraction}
    ], recursive := true)
    FROM fleet_mix AS f
    JOIN _published_fleet USING (vehicle_class)
)
SELECT scheme, mobile6_class, name AS vehicle_class, vehicle_group, sum(fraction) AS fraction
FROM parts
GROUP BY ALL;
