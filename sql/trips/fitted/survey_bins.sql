CREATE MACRO survey_bins(model_name, per := [], edges_min := NULL, speeds_mph := NULL) AS TABLE
WITH surveyed AS (
    SELECT
        if(_is_per(per, 'zone'), t.zone_id, NULL) AS zone_id,
        if(_is_per(per, 'purpose'), c.home_based, NULL) AS home_based,
        if(_is_per(per, 'purpose'), c.purpose, NULL) AS purpose,
        if(_is_per(per, 'period'), c.period, NULL) AS period,
        t.duration_min, t.records, t.trips
    FROM _fitted_trips AS t
    JOIN _duration_classes(model_name) AS c ON c.model = t.model AND c.class_id = t.class_id
),
binned AS (
    SELECT *, duration_min > lower_min AND duration_min <= upper_min AS inside
    FROM surveyed
    CROSS JOIN _trip_bins(edges_min, speeds_mph)
),
sums AS (
    SELECT
        zone_id, home_based, purpose, period, bin, lower_min, upper_min,
        sum(records * inside::INT)::BIGINT AS records,
        sum(trips * inside::INT) / sum(trips) AS share_of_trips,
        sum(trips * duration_min) FILTER (inside) / sum(trips) FILTER (inside) AS mean_min,
        sum(trips * inside::INT * duration_min * speed_mph) AS miles,
        sum(trips * (duration_min = upper_min)::INT) / sum(trips) AS share_on_edge
    FROM binned
    GROUP BY ALL
)
SELECT * EXCLUDE (miles), miles / sum(miles) OVER (PARTITION BY zone_id, home_based, purpose, period) AS share_of_vmt
FROM sums
ORDER BY zone_id, home_based, purpose, period, bin;

COMMENT ON MACRO TABLE survey_bins IS 'One row per bin of duration: the trips to which a model was fitted, counted as they were reported.
The arguments are those of trip_bins.
Example: FROM survey_bins(''survey'')';
-- Column share_on_edge: Share of all trips whose duration is exactly the bin's upper edge
