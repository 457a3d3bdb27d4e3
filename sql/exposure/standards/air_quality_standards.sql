CREATE VIEW air_quality_standards AS
SELECT
    standard, authority, pollutant, averaging, level, unit,
    level * CASE unit
        WHEN 'ppb' THEN _ug_m3_per_ppb(pollutant, 25)
        WHEN 'ppm' THEN _ug_m3_per_ppb(pollutant, 25) * 1000
        ELSE 1
    END AS level_ug_m3,
    form, source
FROM _standards;

COMMENT ON VIEW air_quality_standards IS 'One row per health standard of the US, the EU and the WHO for a pollutant that traffic emits.
Source: 40 CFR part 50; Directives 2008/50/EC and (EU) 2024/2881; WHO (2021).
Example: FROM air_quality_standards WHERE pollutant = ''PM2.5''';
COMMENT ON COLUMN air_quality_standards.standard IS 'Name of the standard';
COMMENT ON COLUMN air_quality_standards.authority IS 'us, eu (until 2029), eu2030 or who';
COMMENT ON COLUMN air_quality_standards.averaging IS 'hour, 8 hours, day or year';
COMMENT ON COLUMN air_quality_standards.level IS 'The level, in its own unit';
COMMENT ON COLUMN air_quality_standards.unit IS 'ppm, ppb or µg/m³';
COMMENT ON COLUMN air_quality_standards.level_ug_m3 IS 'The level in µg/m³; ppm and ppb are converted at 25 °C and one atmosphere';
COMMENT ON COLUMN air_quality_standards.form IS 'Which value of a year must meet the level';
COMMENT ON COLUMN air_quality_standards.source IS 'Where it is published';
