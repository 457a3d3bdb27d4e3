-- One row per public holiday of the study's country, 1950 to 2099.
CREATE TABLE _public_holidays (day DATE NOT NULL, name VARCHAR NOT NULL, major BOOLEAN NOT NULL);
