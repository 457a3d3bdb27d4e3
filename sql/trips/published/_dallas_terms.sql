-- Nair and Bhat, Table 3. A term applies to the trips that its columns name, or multiplies a zone's attribute.
CREATE TABLE _dallas_terms (
    term VARCHAR,
    estimate DOUBLE,
    t_statistic DOUBLE,
    home_based BOOLEAN,
    purposes VARCHAR,
    periods VARCHAR,
    intrazonal BOOLEAN,
    attribute VARCHAR
);
