-- One row per setting, with its default where none was chosen.
CREATE VIEW settings AS
WITH known (name, default_value, meaning) AS (
    VALUES
        ('timezone', NULL, 'The zone of the local clock'),
        ('holidays', NULL, 'The country, and any subdivision, whose public holidays count'),
        ('hemisphere', 'north', 'Decides the seasons; follows from the time zone'),
        ('crs', NULL, 'The projected CRS of all coordinates'),
        ('usable_share', '0.8', 'The share of its days that must be complete for a year to be usable')
)
SELECT name, coalesce(value, default_value) AS value, meaning
FROM known
LEFT JOIN _settings USING (name)
UNION ALL
SELECT 'format_version', format_version::VARCHAR, 'The version of the stored tables'
FROM _nearroad;

COMMENT ON VIEW settings IS 'The settings of this study. Change one with nearroad set.
Example: FROM settings';
COMMENT ON COLUMN settings.name IS 'Name of the setting';
COMMENT ON COLUMN settings.value IS 'Its value, as text';
COMMENT ON COLUMN settings.meaning IS 'What it decides';
