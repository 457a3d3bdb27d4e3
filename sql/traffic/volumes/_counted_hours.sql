-- One row per site and hour, flagged or not, lanes and directions summed; NULL without all that _site_parts asks for.
-- A row for all lanes, or all directions, stands in place of the separate ones and is never added to them.
CREATE VIEW _counted_hours AS
SELECT site_id, hour_utc, local_time, volume, commercial
FROM _lane_hours
ANTI JOIN _split_sites USING (site_id)
UNION ALL
SELECT
    site_id, hour_utc, local_time,
    _whole(volume, direction, max(directions)),
    _whole(commercial, direction, max(directions))
FROM _direction_hours
GROUP BY site_id, hour_utc, local_time;
