-- At most one row: the middle of the study on the globe, for weather that gives no position of its own.
CREATE TABLE _study_position (lon DOUBLE NOT NULL, lat DOUBLE NOT NULL);
