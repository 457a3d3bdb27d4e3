-- One row per profile and hour: the shares of AADT that links take. `profile` is a site, or '' for links without one.
-- A set of site factors falls back on the region's.
CREATE MACRO _link_shares(wanted_set, first_day, last_day) AS TABLE
WITH shares AS (
    FROM allocation(wanted_set, first_day, last_day) WHERE site_id IS NULL OR site_id IN (SELECT site_id FROM roads)
    UNION ALL
    FROM allocation('regional', first_day, last_day) WHERE wanted_set = 'site'
)
SELECT
    coalesce(site_id, '') AS profile,
    hour_utc,
    local_time,
    max(share_of_aadt) FILTER (vehicle_group = 'total') AS total_share,
    max(share_of_aadt) FILTER (vehicle_group = 'commercial') AS commercial_share
FROM shares
GROUP BY ALL;
