-- One row per road type (NULL for sites without one), month, day, hour and FHWA class: the mean volume in one
-- direction. Steps 2 and 3 of ENVIRON's vehicle-mix paper: average each site and direction, then average those.
CREATE VIEW _class_volumes AS
WITH by_site AS (
    SELECT
        site_id, direction, month(day) AS month, day_name, hour(local_time) AS hour,
        avg(COLUMNS('^fhwa_([1-9]|1[0-3])$')) AS '\0'
    FROM _classified_hours
    JOIN calendar ON day = local_time::DATE
    WHERE usable
    GROUP BY site_id, direction, month, day_name, hour
),
by_road_type AS (
    SELECT road_type, month, day_name, hour, count(DISTINCT site_id) AS sites, avg(COLUMNS('^fhwa_\d+$')) AS '\0'
    FROM by_site
    LEFT JOIN sites USING (site_id)
    GROUP BY road_type, month, day_name, hour
)
SELECT road_type, month, day_name, hour, sites, name[6:]::INTEGER AS fhwa_class, volume_veh_h
FROM by_road_type
UNPIVOT (volume_veh_h FOR name IN (COLUMNS('^fhwa_\d+$')));
