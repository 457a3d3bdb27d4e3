-- One row per duration model and surveyed class: sums over the six bins of the squared errors in the shares of VMT.
CREATE TABLE _duration_errors (
    model VARCHAR NOT NULL,
    class_id BIGINT NOT NULL,
    records BIGINT NOT NULL,
    model_error DOUBLE NOT NULL,
    default_error DOUBLE NOT NULL
);
