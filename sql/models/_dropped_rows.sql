-- One row per fitted model and reason for leaving rows out.
CREATE TABLE _dropped_rows (model VARCHAR NOT NULL, reason VARCHAR NOT NULL, dropped_rows BIGINT NOT NULL);
