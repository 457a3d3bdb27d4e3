-- One row per form of fuel model and coefficient, named as in the chapter and placed as in _fuel_terms.
CREATE TABLE _fuel_forms (form VARCHAR, place INTEGER, term VARCHAR);
