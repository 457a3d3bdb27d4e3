-- One row per factor of a profile: 12 months, 8 days (8 is the holiday) and 24 hours of 4 day types.
-- Cells with one level and day_type are rescaled together, so that those `in_sum` average `flat`.
CREATE VIEW _factor_cells AS
SELECT 'month' AS level, 'all' AS day_type, slot::INTEGER AS slot, true AS in_sum, 1.0::DOUBLE AS flat
FROM range(1, 13) AS months (slot)
UNION ALL
SELECT 'day', 'all', slot::INTEGER, slot <= 7, 1
FROM range(1, 9) AS days (slot)
UNION ALL
SELECT 'hour', day_type, slot::INTEGER, true, 1 / 24
FROM unnest(['weekday', 'saturday', 'sunday', 'holiday']) AS types (day_type), range(24) AS hours (slot);
