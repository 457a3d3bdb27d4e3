-- One row per duration model and class of trip. A list's dot product with a zone's terms is the mean of ln(minutes).
CREATE TABLE _fitted_classes (
    model VARCHAR NOT NULL,
    class_id BIGINT NOT NULL,
    home_based BOOLEAN,
    purpose VARCHAR,
    period VARCHAR,
    share DOUBLE NOT NULL,
    sigma DOUBLE NOT NULL,
    interzonal_terms DOUBLE[] NOT NULL,
    intrazonal_terms DOUBLE[] NOT NULL
);
