CREATE MACRO compare_sites(site, other_site) AS TABLE
WITH days AS MATERIALIZED (
    SELECT site_id, vehicle_group, day, round(volume / aadt, 10) AS normalized
    FROM _permanent_days
    WHERE site_id IN (site, other_site)
),
pairs AS (
    SELECT
        one.site_id, vehicle_group, unnest([day_type, 'all']) AS day_type, one.normalized AS x, other.normalized AS y
    FROM days AS one
    JOIN days AS other USING (vehicle_group, day)
    JOIN calendar USING (day)
    WHERE one.site_id = site AND other.site_id = other_site
)
SELECT site_id, other_site AS other_site_id, * EXCLUDE (site_id) FROM _sample_tests('pairs')
UNION ALL BY NAME
SELECT site_id
FROM (FROM unnest([site, other_site]) AS asked (site_id) ANTI JOIN days USING (site_id))
WHERE error(format('There is no site "{}" with a usable year. annual_volumes lists them.', site_id));

COMMENT ON MACRO TABLE compare_sites IS 'One row per vehicle group and day type: the tests of site_differences for two sites.
Source: Batterman, Cook and Justin (2015), section 2.4.
Example: FROM compare_sites(''simulated_M39'', ''simulated_M5'') WHERE vehicle_group = ''total''';
-- Column other_site_id: The site that it is compared with
-- Column day_type: weekday, saturday, sunday, holiday or all
-- Column days: Days that both sites have complete; at least 3
-- Column mean: The site's mean day over its AADT
