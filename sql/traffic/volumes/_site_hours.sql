-- One row per site and hour, lanes and directions summed.
-- An hour counts only with every lane and direction that the site has reported up to the end of that year.
-- A row for all lanes, or all directions, stands in place of the separate ones and is never added to them.
CREATE VIEW _site_hours AS
WITH split_sites AS (
    SELECT DISTINCT site_id FROM counts WHERE direction IS NOT NULL OR lane IS NOT NULL
),
split_counts AS (
    SELECT site_id, direction, lane, hour_utc, local_time, volume, commercial
    FROM counts
    SEMI JOIN split_sites USING (site_id)
),
site_years AS (
    SELECT DISTINCT site_id, direction, lane, year(local_time) AS year FROM split_counts
),
expected AS (
    SELECT
        this.site_id,
        this.year,
        this.direction,
        count(DISTINCT seen.lane) FILTER (seen.direction IS NOT DISTINCT FROM this.direction) AS lanes,
        count(DISTINCT seen.direction) AS directions
    FROM (SELECT DISTINCT site_id, year, direction FROM site_years) AS this
    JOIN site_years AS seen ON seen.site_id = this.site_id AND seen.year <= this.year
    GROUP BY ALL
),
by_direction AS (
    SELECT
        c.site_id, c.direction, hour_utc, local_time, directions,
        _whole(volume, lane, lanes) AS volume,
        _whole(commercial, lane, lanes) AS commercial
    FROM split_counts AS c
    JOIN expected AS e
        ON e.site_id = c.site_id AND e.year = year(local_time) AND e.direction IS NOT DISTINCT FROM c.direction
    GROUP BY c.site_id, c.direction, hour_utc, local_time, directions, lanes
)
SELECT site_id, hour_utc, local_time, volume, commercial
FROM counts
ANTI JOIN split_sites USING (site_id)
UNION ALL
SELECT site_id, hour_utc, local_time, _whole(volume, direction, directions), _whole(commercial, direction, directions)
FROM by_direction
GROUP BY site_id, hour_utc, local_time, directions;
