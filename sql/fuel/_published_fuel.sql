-- One row per coefficient of the two fuel models that the chapter prints in full.
CREATE TABLE _published_fuel (model VARCHAR, form VARCHAR, term VARCHAR, estimate DOUBLE, source VARCHAR, remark VARCHAR);
