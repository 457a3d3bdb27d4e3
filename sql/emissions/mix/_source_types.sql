-- One row per MOVES source type, with its HPMS class and vehicle group.
CREATE VIEW _source_types AS
SELECT DISTINCT unnest(string_split(source_types, ' '))::INTEGER AS source_type, hpms_class, vehicle_group
FROM _fhwa_classes;
