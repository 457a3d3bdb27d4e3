-- One row per duration model and point of its probability plots.
CREATE TABLE _duration_quantiles (
    model VARCHAR NOT NULL,
    quantity VARCHAR NOT NULL,
    normal_score DOUBLE NOT NULL,
    observed_score DOUBLE NOT NULL,
    normal_probability DOUBLE NOT NULL,
    observed_probability DOUBLE NOT NULL
);
