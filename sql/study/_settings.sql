-- One row per setting that has been given a value.
CREATE TABLE _settings (name VARCHAR NOT NULL, value VARCHAR);
