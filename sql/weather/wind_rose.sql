-- Most stations round to 10°, which would give N, E, S and W three reported directions each and the other sectors two.
-- So such a station's hour is spread evenly over the 10° that it stands for.
CREATE VIEW wind_rose AS
WITH directions AS (
    SELECT station_id, wind_from_deg, least(floor(wind_speed_m_s / 2) * 2, 8) AS from_m_s, count(*) AS hours
    FROM hourly_weather
    WHERE status = 'valid'
    GROUP BY ALL
),
rounding AS (
    SELECT station_id, if(bool_and(wind_from_deg % 10 = 0), 10, 0) AS step_deg FROM directions GROUP BY ALL
),
sectors AS (
    SELECT
        station_id,
        floor((wind_from_deg + step_deg * (eighth - 3.5) / 8) / 22.5 + 16.5) % 16 * 22.5 AS sector_deg,
        from_m_s,
        sum(hours) / 8 AS hours
    FROM directions
    JOIN rounding USING (station_id)
    CROSS JOIN range(8) AS eighths (eighth)
    GROUP BY ALL
)
SELECT *, hours / sum(hours) OVER (PARTITION BY station_id) AS share
FROM sectors;

COMMENT ON VIEW wind_rose IS 'One row per station, wind sector (16) and speed band, over the valid hours.
A direction that is rounded to 10° is shared between the sectors that those 10° span.
Example: SELECT sector_deg, sum(share) FROM wind_rose GROUP BY ALL ORDER BY 2 DESC LIMIT 3';
COMMENT ON COLUMN wind_rose.sector_deg IS 'Middle of the sector that the wind comes from, degrees';
COMMENT ON COLUMN wind_rose.from_m_s IS 'Lower edge of the speed band, m/s: 0, 2, 4, 6, or 8 and above';
COMMENT ON COLUMN wind_rose.hours IS 'Hours in the sector and band';
COMMENT ON COLUMN wind_rose.share IS 'Fraction of the station''s valid hours';
