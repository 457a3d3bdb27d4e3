-- Below 0.5 m/s an hour is calm: Batterman, Zhang and Kononowech (2010).
CREATE VIEW hourly_weather AS
SELECT
    station_id,
    hour_utc,
    local_time,
    wind_speed_m_s,
    wind_from_deg,
    stability_class,
    CASE
        WHEN wind_speed_m_s IS NULL THEN 'missing'
        WHEN wind_speed_m_s < 0.5 THEN 'calm'
        WHEN wind_from_deg IS NULL THEN 'variable'
        ELSE 'valid'
    END AS status,
    mixing_height_m,
    temperature_c,
    sigma_theta_deg
FROM weather;

COMMENT ON VIEW hourly_weather IS 'One row per station and reported hour. Only valid hours get a concentration.
Example: SELECT station_id, status, count(*) FROM hourly_weather GROUP BY ALL';
COMMENT ON COLUMN hourly_weather.status IS 'valid; calm (under 0.5 m/s); variable (no direction); missing (no speed)';
