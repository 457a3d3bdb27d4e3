CREATE MACRO trip_table_problems(model_name) AS TABLE
SELECT DISTINCT problem FROM _table_splits(model_name) WHERE problem IS NOT NULL
UNION ALL
SELECT _no_zone(zone_id, model_name) FROM (SELECT zone_id FROM trip_table EXCEPT SELECT zone_id FROM _duration_zones(model_name));

COMMENT ON MACRO TABLE trip_table_problems IS 'One row per zone, purpose or period of the trip table to which a model cannot be applied.
Example: FROM trip_table_problems(''dallas_fort_worth'')';
-- Column problem: The cause and its remedy
