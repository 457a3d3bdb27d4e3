CREATE TABLE flags (
    site_id VARCHAR,
    first_hour_utc TIMESTAMP NOT NULL,
    last_hour_utc TIMESTAMP NOT NULL,
    first_local_time TIMESTAMP NOT NULL,
    last_local_time TIMESTAMP NOT NULL,
    action VARCHAR NOT NULL,
    flag VARCHAR,
    reason VARCHAR,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE flags IS 'One row per period of counts that you flagged or cleared. count_flags has all the flags.
Example: FROM flags';
COMMENT ON COLUMN flags.site_id IS 'The counting site; NULL for every site';
COMMENT ON COLUMN flags.action IS 'flag or clear';
COMMENT ON COLUMN flags.flag IS 'The one flag that is cleared; NULL for all';
