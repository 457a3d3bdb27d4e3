-- Crashes a year at steady flows q and q2, by a row f of _safety_function, less any constant of the section.
-- Ardekani, Hauer and Jamei, eqs. 7.1 to 7.4. A polynomial that falls below zero is held there.
CREATE MACRO _crashes_a_year(f, q, q2, km) AS
CASE
    WHEN f.has_flow_2 AND q2 IS NULL THEN error(format('"{}" needs a second flow. Give flow_2.', f.model))
    WHEN q < 0 OR q2 < 0 OR km < 0 THEN error('A flow or a length is below zero. Correct it.')
    WHEN q IS NULL THEN NULL
    WHEN q = 0 OR (f.has_flow_2 AND q2 = 0) THEN 0
    WHEN f.summed
        THEN greatest(q * (f.k['flow'] + q * (coalesce(f.k['flow_squared'], 0) + q * coalesce(f.k['flow_cubed'], 0))), 0)
    ELSE exp(
        f.k['intercept'] + ln(q) * f.k['ln_flow'] + ln(q) ** 2 * coalesce(f.k['ln_flow_squared'], 0)
        + q * coalesce(f.k['flow'], 0) + if(f.has_flow_2, ln(q2) * f.k['ln_flow_2'], 0)
    )
END * f.periods_a_year * coalesce(f.statistics['mean_effect_of_terms'], 1) * CASE
    WHEN f.length_unit = 'mile' THEN km / 1.609344
    WHEN f.length_unit = 'km' THEN km
    WHEN f.statistics['length_unit_km'] IS NOT NULL THEN km / f.statistics['length_unit_km']
    ELSE 1
END;
