CREATE VIEW unclassified_vehicles AS
SELECT
    site_id,
    count(DISTINCT hour_utc) AS hours,
    count(DISTINCT hour_utc) FILTER (NOT usable) AS hours_left_out,
    sum(volume) AS vehicles,
    sum(volume - classified) AS unclassified,
    unclassified / nullif(vehicles, 0) AS share
FROM _classified_hours
GROUP BY site_id;

COMMENT ON VIEW unclassified_vehicles IS 'One row per site with classified counts: the vehicles that have no class.
The mix is that of the others.
Example: FROM unclassified_vehicles ORDER BY share DESC';
COMMENT ON COLUMN unclassified_vehicles.hours IS 'Hours with counts by FHWA class';
COMMENT ON COLUMN unclassified_vehicles.hours_left_out IS
'Hours in which classes 1 to 15 hold under 90% of a direction''s vehicles, which the mix leaves out';
COMMENT ON COLUMN unclassified_vehicles.vehicles IS 'All vehicles in those hours';
COMMENT ON COLUMN unclassified_vehicles.unclassified IS 'Vehicles in FHWA class 14 or 15, or in none';
COMMENT ON COLUMN unclassified_vehicles.share IS 'Unclassified over all vehicles, 0 to 1';
