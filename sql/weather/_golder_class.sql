-- Pasquill class from the Monin-Obukhov length and the roughness length: Golder (1972), by the fits that EPA's
-- AERMOD and MMIF use. They hold for a roughness of 0.01 to 0.5 m.
CREATE MACRO _golder_class(length_m, z0_m) AS CASE
    WHEN length_m IS NULL OR z0_m IS NULL OR length_m = 0 THEN NULL
    WHEN length_m < 0 THEN CASE
        WHEN -length_m <= 70 / (4.35 - ln(least(greatest(z0_m, 0.01), 0.5))) THEN 1
        WHEN -length_m <= 85.2 / (0.502 - ln(least(greatest(z0_m, 0.01), 0.5))) THEN 2
        WHEN -length_m <= 245 / (0.05 - ln(least(greatest(z0_m, 0.01), 0.5))) THEN 3
        ELSE 4
    END
    WHEN length_m >= 327 / (0.627 - ln(least(greatest(z0_m, 0.01), 0.5))) THEN 4
    WHEN length_m >= 70 / (0.295 - ln(least(greatest(z0_m, 0.01), 0.5))) THEN 5
    ELSE 6
END;
