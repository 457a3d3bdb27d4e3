CREATE VIEW daily_volumes AS
WITH site_hours AS NOT MATERIALIZED (FROM _site_hours)
FROM _days_of('site_hours');

COMMENT ON VIEW daily_volumes IS 'One row per site, vehicle group and local day with any count.
Source: Batterman, Cook and Justin (2015), section 2.2.
Example: FROM daily_volumes WHERE complete AND vehicle_group = ''total'' ORDER BY volume LIMIT 10';
COMMENT ON COLUMN daily_volumes.hours IS 'Hours with a value';
COMMENT ON COLUMN daily_volumes.complete IS 'Whether the day has every hour of its clock';
COMMENT ON COLUMN daily_volumes.volume IS 'Vehicles in the hours counted; a day''s total only where complete';
