-- FHWA's 13 classes: the vehicle group and HPMS class of each, and the MOVES source types that answer to it.
CREATE TABLE _fhwa_classes (fhwa_class INTEGER, vehicle_group VARCHAR, hpms_class INTEGER, source_types VARCHAR);
