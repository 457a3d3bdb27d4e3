CREATE MACRO cycle_fuel(model_name) AS TABLE
WITH chosen AS (
    FROM _fuel_model(model_name)
),
pieces AS (
    SELECT
        cycle_id, distance_km, fuel_ml, speed_km_h,
        _fuel_terms(form, distance_km, duration_s, speed_km_h, NULL, pke_m_s2, stopped_s, stops) AS terms
    FROM cycle_legs
    CROSS JOIN chosen
    WHERE form IN ('elemental', 'akcelik', 'watson')
    UNION ALL
    SELECT
        cycle_id, distance_km, fuel_ml, speed_km_h,
        _fuel_terms(form, distance_km, duration_s, speed_km_h, acceleration_km_h_s, NULL, NULL, NULL)
    FROM cycle_seconds
    CROSS JOIN chosen
    WHERE form NOT IN ('elemental', 'akcelik', 'watson') AND NOT parked
)
SELECT
    cycle_id,
    sum(p.distance_km) AS distance_km,
    if(count(fuel_ml) = count(*), sum(fuel_ml), NULL) AS measured_ml,
    sum(greatest(list_dot_product(k, terms), 0)) AS predicted_ml,
    predicted_ml / nullif(sum(p.distance_km), 0) / 10 AS fuel_l_100km,
    sum(p.distance_km * (speed_km_h NOT BETWEEN lowest_km_h AND highest_km_h)::INT) / nullif(sum(p.distance_km), 0) AS share_outside_range
FROM pieces AS p
CROSS JOIN chosen
GROUP BY cycle_id
ORDER BY cycle_id;

COMMENT ON MACRO TABLE cycle_fuel IS 'One row per loaded drive cycle: its fuel by a fitted or published model.
The forms for a steady speed leave out the cost of accelerating.
Source: Ardekani, Hauer and Jamei, section 7.2.
Example: FROM cycle_fuel(''post_1981'')';
-- Column share_outside_range: Share of the distance driven at speeds beyond those that the model was fitted to
