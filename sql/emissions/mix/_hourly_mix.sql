-- One row per road type with a counted mix, vehicle group, cell of _mix_cell and FHWA class: its share of the group.
-- A cell in which none of the group was counted takes the first of these that has some:
--   2. that day and hour in any month;
--   3. that hour on days of its type, Sundays and holidays being one;
--   4. that hour on weekdays, times Detroit's ratio of the day to a weekday for each group (F3 of Batterman, Zhang and
--      Kononowech (2010), eq. 4);
--   5. all hours.
CREATE VIEW _hourly_mix AS
WITH days AS (
    SELECT
        day_name,
        number,
        CASE WHEN number <= 5 THEN 'weekday' ELSE day_name END AS day_type,
        replace(day_type, 'holiday', 'sunday') AS pooled_type
    FROM unnest(_day_names()) WITH ORDINALITY AS names (day_name, number)
),
cells AS (
    SELECT month, day_name, hour, _mix_cell(month, day_name, hour) AS cell, unnest([
        {'step': 1, 'pool': concat_ws(' ', month, day_name, hour)},
        {'step': 2, 'pool': concat_ws(' ', 'day', day_name, hour)},
        {'step': 3, 'pool': concat_ws(' ', 'type', pooled_type, hour)},
        {'step': 4, 'pool': concat_ws(' ', 'type', 'weekday', hour)},
        {'step': 5, 'pool': 'all'}
    ], recursive := true)
    FROM range(1, 13) AS months (month), days, range(24) AS hours (hour)
),
pools AS (
    SELECT road_type, whole, pool, fhwa_class, vehicle_group, sum(volume_veh_h) AS volume
    FROM (SELECT *, unnest(['total', vehicle_group]) AS whole FROM _served_volumes)
    JOIN cells USING (month, day_name, hour)
    WHERE step <> 4
    GROUP BY ALL
),
chosen AS (
    SELECT road_type, whole, cell, day_name, hour, min(step) AS step, arg_min(pool, step) AS pool
    FROM cells
    JOIN (SELECT DISTINCT road_type, whole, pool FROM pools WHERE volume > 0) USING (pool)
    GROUP BY ALL
),
detroit AS (
    SELECT
        day_name, h.slot AS hour, days.day_type,
        d.detroit_commercial * h.detroit_commercial / (d.detroit_total * h.detroit_total) AS trucks
    FROM days
    JOIN _published_factors AS d ON d.level = 'day' AND d.slot = number
    JOIN _published_factors AS h ON h.level = 'hour' AND h.day_type = days.day_type
),
ratios AS (
    SELECT day_name, hour, trucks / avg(trucks) FILTER (day_type = 'weekday') OVER (PARTITION BY hour) AS truck_ratio
    FROM detroit
),
adjusted AS (
    SELECT
        road_type, whole, cell, step, fhwa_class, vehicle_group AS class_group,
        volume * if(step = 4 AND vehicle_group = 'commercial', truck_ratio, 1) AS volume
    FROM chosen
    JOIN pools USING (road_type, whole, pool)
    JOIN ratios USING (day_name, hour)
)
SELECT
    road_type, whole AS vehicle_group, cell, step, fhwa_class, class_group,
    volume / sum(volume) OVER (PARTITION BY road_type, whole, cell) AS share
FROM adjusted;
