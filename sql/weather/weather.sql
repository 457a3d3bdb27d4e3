CREATE TABLE weather (
    station_id VARCHAR NOT NULL,
    hour_utc TIMESTAMP NOT NULL,
    local_time TIMESTAMP NOT NULL,
    wind_speed_m_s DOUBLE,
    wind_from_deg DOUBLE,
    stability_class INTEGER,
    mixing_height_m DOUBLE,
    temperature_c DOUBLE,
    sigma_theta_deg DOUBLE,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE weather IS 'One row per station and hour, as loaded. hourly_weather adds each hour''s status.
Example: SELECT station_id, count(*), min(local_time), max(local_time) FROM weather GROUP BY ALL';
COMMENT ON COLUMN weather.station_id IS 'The weather station';
COMMENT ON COLUMN weather.wind_speed_m_s IS 'Wind speed, m/s';
COMMENT ON COLUMN weather.wind_from_deg IS 'Where the wind comes from, degrees clockwise from north';
COMMENT ON COLUMN weather.stability_class IS 'Pasquill class, 1 (A, very unstable) to 6 (F) or 7 (G)';
COMMENT ON COLUMN weather.mixing_height_m IS 'Height of the mixed layer, m';
COMMENT ON COLUMN weather.temperature_c IS 'Air temperature, °C';
COMMENT ON COLUMN weather.sigma_theta_deg IS 'Standard deviation of the wind direction, degrees';
