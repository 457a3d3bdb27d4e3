-- A user's backgrounds, given as {'NO2': 20} or as a MAP, in rows. A name that is not `known` is refused.
CREATE MACRO _backgrounds(given, known) AS TABLE
SELECT
    CASE
        WHEN NOT list_contains(list_transform(known, lambda word: _pollutant_key(word)), _pollutant_key(entry.key))
            THEN error(format('The background names "{}". Choose from: {}.', entry.key, array_to_string(known, ', ')))
        WHEN NOT coalesce(entry.value >= 0 AND isfinite(entry.value), false)
            THEN error(format('The background for {} must be 0 or more, in µg/m³.', entry.key))
        WHEN count(*) OVER (PARTITION BY _pollutant_key(entry.key)) > 1
            THEN error(format('The background names {} twice. Keep one.', entry.key))
        ELSE _pollutant_key(entry.key)
    END AS key,
    entry.value AS background_ug_m3
FROM (
    SELECT unnest(map_entries(if(
        given IS NULL OR TRY_CAST(given AS MAP(VARCHAR, DOUBLE)) IS NOT NULL,
        TRY_CAST(given AS MAP(VARCHAR, DOUBLE)),
        error('Give the background by pollutant, in µg/m³, such as {''NO2'': 20, ''PM2.5'': 8}.')
    ))) AS entry
);
