CREATE MACRO crossing_crashes(model_name, pedestrians_a_day := NULL) AS TABLE
WITH flows AS (
    SELECT
        c.*,
        CASE
            WHEN f.hourly THEN error(format('"{}" takes hourly flows. Use hourly_link_crashes.', f.model))
            WHEN f.length_unit IS NOT NULL OR f.statistics['length_unit_km'] IS NOT NULL
                THEN error(format('"{}" is for road sections. Use link_crashes.', f.model))
            WHEN f.second_flow IS DISTINCT FROM 'pedestrians' THEN major_aadt
            WHEN pedestrians_a_day IS NULL THEN error(format('"{}" needs pedestrians_a_day. Give it.', f.model))
            ELSE major_aadt + cross_aadt * if(legs = 3, 0.5, 1)  -- half of each leg's traffic comes in
        END AS q,
        if(f.second_flow = 'pedestrians', pedestrians_a_day::DOUBLE, cross_aadt) AS q2
    FROM road_crossings AS c
    CROSS JOIN _safety_function(model_name) AS f
)
SELECT
    x_m, y_m, major_link_id, cross_link_id, q AS flow, q2 AS flow_2,
    _crashes_a_year(f, q, q2, 0) AS crashes_a_year,
    _beyond_safety_function(f, q, q2, road_type, NULL) AS outside_range
FROM flows
CROSS JOIN _safety_function(model_name) AS f;

COMMENT ON MACRO TABLE crossing_crashes IS 'One row per crossing of the loaded roads: crashes a year by an intersection''s safety model.
Roads do not say which crossings have signals: choose the model, and the rows, that suit them.
Source: Ardekani, Hauer and Jamei, eq. 7.3 and section 7.1.4.3.
Example: FROM crossing_crashes(''webb_1955_urban'') ORDER BY crashes_a_year DESC LIMIT 10';
