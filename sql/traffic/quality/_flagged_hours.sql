-- One row per flagged period and hour of it that is not cleared. The hour may have no count.
CREATE VIEW _flagged_hours AS
WITH hours AS (
    SELECT *, unnest(generate_series(first_hour_utc, last_hour_utc, INTERVAL 1 HOUR)) AS hour_utc FROM _flagged_periods
)
SELECT * EXCLUDE (span)
FROM hours AS h
ANTI JOIN (FROM flags WHERE action = 'clear') AS c
    ON h.hour_utc BETWEEN c.first_hour_utc AND c.last_hour_utc
    AND h.site_id = coalesce(c.site_id, h.site_id)
    AND h.flag = coalesce(c.flag, h.flag)
    AND coalesce(c.last_hour_utc - c.first_hour_utc < span, true);
