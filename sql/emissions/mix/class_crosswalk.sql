-- A weight band divides among its classes as the default mix does. Of the vehicles from 6,001 to 10,000 lb, 8% are
-- HDV2B (Table 3's note 2); FHWA class 3 has its own figure for that. Table 3's columns are rescaled to sum to 1.
CREATE VIEW class_crosswalk AS
WITH classes AS (
    SELECT
        vehicle_class,
        band,
        if(band = 'bus' AND count(own.share) OVER (PARTITION BY band) < 2, bus_share, f.share) AS share
    FROM _published_fleet
    JOIN fleet_mix AS f USING (vehicle_class)
    LEFT JOIN fleet AS own USING (vehicle_class)
),
bands AS (
    SELECT
        vehicle_class,
        band,
        coalesce(share / nullif(sum(share) OVER whole, 0), 1 / count(*) OVER whole) AS of_band
    FROM (FROM classes UNION ALL SELECT vehicle_class, 'light', share FROM classes WHERE vehicle_class LIKE 'LD%')
    WINDOW whole AS (PARTITION BY band)
),
weighed AS (
    SELECT
        fhwa_class,
        vehicle_class,
        percent * of_band AS percent,
        if(vehicle_class IN ('LDT3', 'LDT4') AND fhwa_class <> 3, 0.08, 0) AS to_2b
    FROM _fhwa_classes
    JOIN _weight_bands ON fhwa_class BETWEEN first_class AND last_class
    JOIN bands USING (band)
),
mobile6 AS (
    SELECT fhwa_class, vehicle_class AS mobile6_class, percent * (1 - to_2b) AS percent FROM weighed
    UNION ALL
    SELECT fhwa_class, 'HDV2B', percent * to_2b FROM weighed
)
SELECT
    scheme,
    fhwa_class,
    vehicle_class,
    sum(percent * fraction) / sum(sum(percent * fraction)) OVER (PARTITION BY scheme, fhwa_class) AS share
FROM mobile6
JOIN _mobile_classes USING (mobile6_class)
WHERE percent * fraction > 0
GROUP BY scheme, fhwa_class, vehicle_class
UNION ALL
SELECT 'hpms', fhwa_class, hpms_class::VARCHAR, 1 FROM _fhwa_classes
UNION ALL
SELECT 'fhwa', fhwa_class, fhwa_class::VARCHAR, 1 FROM _fhwa_classes;

COMMENT ON VIEW class_crosswalk IS 'One row per scheme, FHWA class and class of the scheme that takes a share of it.
It follows fleet_mix, and gives the paper''s Tables 6 and 7 until you load a fleet.
Source: ENVIRON''s vehicle-mix paper, Tables 3 to 5.
Example: FROM class_crosswalk WHERE scheme = ''mobile5'' AND fhwa_class = 5 ORDER BY share DESC';
COMMENT ON COLUMN class_crosswalk.scheme IS
'The family of classes: fhwa (13), hpms (5), mobile5 (8), mobile6 (16) or mobile6_by_fuel (28)';
COMMENT ON COLUMN class_crosswalk.fhwa_class IS 'FHWA class, 1 to 13';
COMMENT ON COLUMN class_crosswalk.vehicle_class IS 'The class, as its scheme names it';
COMMENT ON COLUMN class_crosswalk.share IS 'The share of the FHWA class''s vehicles, 0 to 1';
