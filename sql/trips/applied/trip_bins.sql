CREATE MACRO trip_bins(model_name, per := [], edges_min := NULL, speeds_mph := NULL, trips_from := NULL) AS TABLE
WITH parts AS (
    SELECT *, minutes_published * speed_mph / sum(minutes_published * speed_mph) OVER (PARTITION BY distribution) AS eq_4
    FROM _group_bins(model_name, per, trips_from, edges_min, speeds_mph)
),
sums AS (
    SELECT
        zone_id, home_based, purpose, period, bin, lower_min, upper_min,
        sum(weight * share) / sum(weight) AS share_of_trips,
        sum(weight * minutes) / nullif(sum(weight * share), 0) AS mean_min,
        sum(weight * minutes * speed_mph) AS miles,
        sum(weight * minutes_published) / nullif(sum(weight * share), 0) AS mean_min_published,
        sum(weight * eq_4) / sum(weight) AS share_of_vmt_published,
        sum(trips * share) AS bin_trips,
        sum(trips * minutes * speed_mph) / 60 AS vmt,
        bool_or(outside_range) AS outside_range
    FROM parts
    GROUP BY ALL
)
SELECT
    zone_id, home_based, purpose, period, bin, lower_min, upper_min, share_of_trips, mean_min,
    miles / sum(miles) OVER (PARTITION BY zone_id, home_based, purpose, period) AS share_of_vmt,
    mean_min_published, share_of_vmt_published, bin_trips AS trips, vmt, outside_range
FROM sums
ORDER BY zone_id, home_based, purpose, period, bin;

COMMENT ON MACRO TABLE trip_bins IS 'One row per bin of duration: its shares of a model''s trips and VMT, for the region or for each group.
per lists any of ''zone'', ''period'' and ''purpose''. edges_min gives bins of your own, whose VMT needs speeds_mph.
trips_from is ''trip_table'' where one is loaded, else ''survey''.
Source: Nair and Bhat, eqs. 4 to 8.
Example: FROM trip_bins(''dallas_fort_worth'', per := [''period''])';
-- Column share_of_trips: The bin's share of trips
-- Column mean_min: Mean duration, minutes
-- Column mean_min_published: The paper's geometric mean, minutes
-- Column share_of_vmt_published: The share by the paper's geometric means, mixed by shares of trips
-- Column trips: Trips of the trip table or the survey; NULL where neither counts them
-- Column vmt: Vehicle miles of those trips
