-- One row per zone for which a duration model has results, and one without a zone_id for the average zone.
CREATE MACRO _duration_zones(wanted) AS TABLE
WITH own AS (
    FROM (FROM _fitted_zones UNION ALL BY NAME FROM _dallas_zones) WHERE model = wanted
),
others AS (
    (SELECT zone_id FROM zones UNION SELECT zone_id FROM trip_table) EXCEPT SELECT zone_id FROM own
)
SELECT zone_id, terms, intrazonal_share, outside_range FROM own
UNION ALL
SELECT others.zone_id, terms, intrazonal_share, outside_range FROM others CROSS JOIN own WHERE serves_any_zone;
