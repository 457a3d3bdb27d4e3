-- The SQL twin of udfs.screening.micro2, for clients without the package. A test holds the two equal.
CREATE VIEW micro2_emissions AS
WITH moments AS (
    SELECT cycle_id, duration_s, distance_km, speed_km_h / 3.6 AS s, coalesce(acceleration_km_h_s, 0) / 3.6 * s AS a_s
    FROM cycle_seconds
    WHERE NOT parked
),
rated AS (
    SELECT
        cycle_id, duration_s, distance_km,
        unnest(['HC', 'CO', 'NOx']) AS pollutant,
        unnest([
            0.018 + a_s * (5.668e-3 + 2.165e-4 * s),
            0.182 + a_s * (-8.587e-2 + 1.279e-2 * s),
            if(a_s > 0, 3.86e-3 + 8.767e-3 * a_s, 1.43e-3 - 1.830e-4 * a_s)
        ]) AS g_s
    FROM moments
)
SELECT
    cycle_id,
    pollutant,
    sum(greatest(g_s, 0) * duration_s) AS emission_g,
    emission_g / nullif(sum(distance_km), 0) AS rate_g_km,
    sum(g_s * duration_s) / nullif(sum(distance_km), 0) AS rate_g_km_published,
    sum(duration_s * (g_s < 0)::INT) / sum(duration_s) AS share_held_at_zero
FROM rated
GROUP BY cycle_id, pollutant;

COMMENT ON VIEW micro2_emissions IS 'One row per drive cycle and pollutant: what MICRO2''s Denver car of the early 1980s would emit.
Today''s cars emit a small fraction of this. Use it to compare ways of driving.
Source: Ardekani, Hauer and Jamei, eq. 7.17.
Example: FROM micro2_emissions ORDER BY ALL';
COMMENT ON COLUMN micro2_emissions.emission_g IS 'Emission, g';
COMMENT ON COLUMN micro2_emissions.rate_g_km_published IS 'The rate if moments below zero count as printed, g/km';
COMMENT ON COLUMN micro2_emissions.share_held_at_zero IS 'Share of the time in which the equation is below zero';
