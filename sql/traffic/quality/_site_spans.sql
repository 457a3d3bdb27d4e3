-- One row per site, with the first and last hour that it should have: those of its first and last day. A site that
-- spans half a year should have run as long as any other did, within its own first and last years.
CREATE VIEW _site_spans AS
WITH days AS (
    SELECT site_id, min(local_time)::DATE AS own_first, max(local_time)::DATE AS own_last FROM counts GROUP BY ALL
),
stretched AS (
    SELECT
        site_id,
        own_last - own_first >= 182 AS lasting,
        if(lasting, greatest(min(own_first) OVER (), make_date(year(own_first), 1, 1)), own_first)::TIMESTAMP AS first_local,
        if(lasting, least(max(own_last) OVER (), make_date(year(own_last), 12, 31)), own_last) + INTERVAL 23 HOURS AS last_local
    FROM days
),
clock AS (
    SELECT to_seconds(offset_s) AS shift, from_utc + shift AS from_local FROM _clock
)
SELECT site_id, first_local, last_local, first_local - at_first.shift AS first_utc, last_local - at_last.shift AS last_utc
FROM stretched
ASOF JOIN clock AS at_first ON first_local >= at_first.from_local
ASOF JOIN clock AS at_last ON last_local >= at_last.from_local;
