-- One row per station and hour, with the sun in the middle of the hour, seen from the station or else the study.
-- The sun follows the Astronomical Almanac's short formulas (Michalsky 1988). Turner's night runs from an hour before
-- sunset to an hour after sunrise, when the sun's centre is 0.833 degrees below the horizon.
CREATE VIEW _sunlit_hours AS
WITH placed AS (
    SELECT
        *,
        coalesce(lon, first(lon) OVER known, (SELECT max(lon) FROM _study_position)) AS east_deg,
        radians(coalesce(lat, first(lat) OVER known, (SELECT max(lat) FROM _study_position))) AS north,
        (epoch(hour_utc) + 1800 - epoch(TIMESTAMP '2000-01-01 12:00')) / 86400 AS days
    FROM _weather_hours
    WINDOW known AS (PARTITION BY station_id ORDER BY lon IS NULL, hour_utc)
),
orbit AS (
    SELECT *, radians(357.528 + 0.9856003 * days) AS anomaly, radians(23.439 - 0.0000004 * days) AS tilt FROM placed
),
ecliptic AS (
    SELECT *, radians(280.46 + 0.9856474 * days + 1.915 * sin(anomaly) + 0.02 * sin(2 * anomaly)) AS along FROM orbit
),
sky AS (
    SELECT
        *,
        asin(sin(tilt) * sin(along)) AS declination,
        radians(280.46061837 + 360.98564736629 * days + east_deg) - atan2(cos(tilt) * sin(along), cos(along)) AS turn
    FROM ecliptic
),
circle AS (
    SELECT *, sin(north) * sin(declination) AS middle, cos(north) * cos(declination) AS swing FROM sky
)
SELECT
    * EXCLUDE (east_deg, north, days, anomaly, tilt, along, declination, turn, middle, swing),
    degrees(asin((middle + swing * cos(turn)) * (1 - 1e-12))) AS sun_deg,
    middle + swing * least(cos(turn - pi() / 12), cos(turn + pi() / 12)) < sin(radians(-0.833)) AS night
FROM circle;
