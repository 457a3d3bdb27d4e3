CREATE VIEW wind_rose AS
WITH sectors AS (
    SELECT
        station_id,
        floor(wind_from_deg / 22.5 + 0.5) % 16 * 22.5 AS sector_deg,
        least(floor(wind_speed_m_s / 2) * 2, 8) AS from_m_s,
        count(*) AS hours
    FROM hourly_weather
    WHERE status = 'valid'
    GROUP BY ALL
)
SELECT *, hours / sum(hours) OVER (PARTITION BY station_id) AS share
FROM sectors;

COMMENT ON VIEW wind_rose IS 'One row per station, wind sector (16) and speed band, over the valid hours.
Example: SELECT sector_deg, sum(share) FROM wind_rose GROUP BY ALL ORDER BY 2 DESC LIMIT 3';
COMMENT ON COLUMN wind_rose.sector_deg IS 'Middle of the sector that the wind comes from, degrees';
COMMENT ON COLUMN wind_rose.from_m_s IS 'Lower edge of the speed band, m/s: 0, 2, 4, 6, or 8 and above';
COMMENT ON COLUMN wind_rose.share IS 'Fraction of the station''s valid hours';
