-- cycle_seconds with what is summed over legs and cycles. A leg ends with a stop; creeping below 2 km/h makes none.
CREATE VIEW _cycle_moves AS
WITH moves AS (
    SELECT
        *,
        speed_km_h - acceleration_km_h_s * step_s AS before_km_h,
        count_if(at_rest) OVER (PARTITION BY cycle_id ORDER BY second) - at_rest::INT AS move
    FROM cycle_seconds
),
stopping AS (
    SELECT *, at_rest AND max(speed_km_h) OVER (PARTITION BY cycle_id, move) >= 2 AS stops_here FROM moves
)
SELECT
    *,
    greatest(speed_km_h ** 2 - before_km_h ** 2, 0) / 12960 AS pke_km,  -- eq. 7.13, times the distance
    (count_if(stops_here) OVER (PARTITION BY cycle_id ORDER BY second) - stops_here::INT + 1)::BIGINT AS leg
FROM stopping;
