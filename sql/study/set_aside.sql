CREATE TABLE set_aside (
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL,
    reason VARCHAR NOT NULL,
    content VARCHAR NOT NULL
);

COMMENT ON TABLE set_aside IS 'One row per input row that was read but not stored, with the reason.
Example: SELECT source, reason, count(*) FROM set_aside JOIN loads USING (load_id) GROUP BY ALL';
COMMENT ON COLUMN set_aside.source_line IS 'Line, row or feature of the source';
COMMENT ON COLUMN set_aside.reason IS 'The reason, in words';
COMMENT ON COLUMN set_aside.content IS 'The row''s values, as JSON';
