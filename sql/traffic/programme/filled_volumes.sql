CREATE VIEW filled_volumes AS
WITH counted AS MATERIALIZED (
    FROM hourly_volumes WHERE vehicle_group <> 'non_commercial'
),
site_years AS MATERIALIZED (
    SELECT site_id, vehicle_group, year(local_time) AS year, count(*) AS hours FROM counted GROUP BY ALL
),
year_hours AS (
    SELECT year, moment - to_seconds(offset_s % 3600) AS hour_utc, hour_utc + to_seconds(offset_s) AS local_time
    FROM (
        SELECT year, unnest(range(make_date(year - 1, 12, 30), make_date(year + 1, 1, 3), INTERVAL 1 HOUR)) AS moment
        FROM (SELECT DISTINCT year FROM site_years)
    )
    ASOF JOIN _clock ON moment >= from_utc
    WHERE year(local_time) = year
),
missing AS (
    SELECT site_id, vehicle_group, hour_utc, local_time
    FROM site_years
    JOIN _site_spans USING (site_id)
    JOIN year_hours USING (year)
    ANTI JOIN counted USING (site_id, vehicle_group, local_time)
    WHERE hours >= 28 * 24 AND hour_utc BETWEEN first_utc AND last_utc
)
FROM _filling('counted', 'missing')
WHERE filled_veh_h IS NOT NULL;

COMMENT ON VIEW filled_volumes IS 'One row per site, total or commercial, and missing hour, with an estimate for it.
These hours are in no other view, and enter no result. It fills the gaps of count_flags, in years with four
weeks of counts. With exclude_flagged it fills the flagged hours too. gap_filling_errors says how well.
Source: the site''s own pattern and level, and the same hour at the other sites.
Example: SELECT site_id, count(*), sum(filled_veh_h) FROM filled_volumes WHERE vehicle_group = ''total'' GROUP BY ALL';
COMMENT ON COLUMN filled_volumes.vehicle_group IS 'total or commercial';
COMMENT ON COLUMN filled_volumes.filled_veh_h IS 'Estimated vehicles in the hour; not a measurement';
COMMENT ON COLUMN filled_volumes.other_sites IS 'Other sites whose count in this hour went into the estimate';
