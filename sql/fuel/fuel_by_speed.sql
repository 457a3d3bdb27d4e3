CREATE MACRO fuel_by_speed(model_name, speeds_km_h, pke_m_s2 := NULL, stopped_s_km := NULL, stops_km := NULL) AS TABLE
SELECT
    v AS speed_km_h,
    _fuel_ml_km(f, v, pke_m_s2::DOUBLE, stopped_s_km::DOUBLE, stops_km::DOUBLE) AS fuel_ml_km,
    v NOT BETWEEN lowest_km_h AND highest_km_h AS outside_range
FROM _fuel_model(model_name) AS f
CROSS JOIN (SELECT unnest(speeds_km_h::DOUBLE[]) AS v);

COMMENT ON MACRO TABLE fuel_by_speed IS 'One row per speed in a list: one vehicle''s fuel by a fitted or published model.
The watson form needs pke_m_s2, and akcelik stopped_s_km and stops_km. The instantaneous form takes pke_m_s2 too;
without it the speed is steady, which can halve the fuel of town driving.
Source: Ardekani, Hauer and Jamei, Figure 7.7.
Example: FROM fuel_by_speed(''post_1981'', [30, 60, 90, 120])';
-- Column fuel_ml_km: Fuel of one vehicle, mL/km
