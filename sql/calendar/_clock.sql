-- One row per stretch of time with one offset from UTC.
CREATE TABLE _clock (from_utc TIMESTAMP NOT NULL, offset_s INTEGER NOT NULL);
