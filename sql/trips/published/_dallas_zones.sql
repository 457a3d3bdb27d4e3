-- The zones that have all nine attributes of the published model, and their average, in the form of _fitted_zones.
-- If none has, the zonal terms are left out for every zone, and that is flagged.
CREATE VIEW _dallas_zones AS
WITH cells AS (
    SELECT zone_id, unnest(map_keys(attributes)) AS header, unnest(map_values(attributes)) AS cell FROM zones
),
effects AS (
    SELECT
        zone_id,
        estimate * coalesce(TRY_CAST(cell AS DOUBLE), if(attribute = 'airport', TRY_CAST(cell AS BOOLEAN)::INT, NULL)) AS effect
    FROM cells
    JOIN _dallas_terms ON attribute = replace(lower(header), ' ', '_')
),
complete AS (
    SELECT zone_id, sum(effect) AS effect
    FROM effects
    GROUP BY zone_id
    HAVING count(effect) = (SELECT count(attribute) FROM _dallas_terms)
)
SELECT
    'dallas_fort_worth' AS model,
    zone_id,
    [1, coalesce(avg(effect), 0)] AS terms,
    2940 / 19455 AS intrazonal_share,
    -- The paper gives no ranges. Its mean durations leave the zonal terms about zero; beyond 1 a unit is wrong.
    coalesce(abs(avg(effect)) > 1, true) AS outside_range,
    count(effect) = 0 AS serves_any_zone
FROM complete
GROUP BY ROLLUP (zone_id);
