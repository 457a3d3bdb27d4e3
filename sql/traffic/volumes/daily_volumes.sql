-- A day is complete with every hour that its clock shows: 23 in spring; in autumn the repeated hour may come once.
CREATE VIEW daily_volumes AS
WITH days AS (
    SELECT
        site_id,
        vehicle_group,
        local_time::DATE AS day,
        count(*) AS hours,
        bit_count(bit_or(1 << hour(local_time))) AS clock_labels,
        sum(volume) AS volume
    FROM hourly_volumes
    GROUP BY ALL
)
SELECT site_id, vehicle_group, day, hours, clock_labels >= 24 + least(coalesce(hours_gained, 0), 0) AS complete, volume
FROM days
LEFT JOIN _changed_days USING (day);

COMMENT ON VIEW daily_volumes IS 'One row per site, vehicle group and local day with any count.
Source: Batterman, Cook and Justin (2015), section 2.2.
Example: FROM daily_volumes WHERE complete AND vehicle_group = ''total'' ORDER BY volume LIMIT 10';
COMMENT ON COLUMN daily_volumes.hours IS 'Hours with a value';
COMMENT ON COLUMN daily_volumes.complete IS 'Whether the day has every hour of its clock';
COMMENT ON COLUMN daily_volumes.volume IS 'Vehicles in the hours counted; a day''s total only where complete';
