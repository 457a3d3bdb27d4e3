-- One row per day on which the clock changes, with the hours that it gains (1) or loses (-1).
CREATE VIEW _changed_days AS
WITH changes AS (
    SELECT from_utc, offset_s, lag(offset_s) OVER (ORDER BY from_utc) AS offset_before_s FROM _clock
)
SELECT
    (from_utc + to_seconds(least(offset_s, offset_before_s)))::DATE AS day,
    ((offset_before_s - offset_s) // 3600)::INTEGER AS hours_gained
FROM changes
WHERE offset_before_s IS NOT NULL;
