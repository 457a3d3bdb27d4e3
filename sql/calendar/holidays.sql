CREATE TABLE holidays (
    day DATE NOT NULL,
    name VARCHAR NOT NULL,
    major BOOLEAN NOT NULL,
    load_id INTEGER NOT NULL,
    source_line BIGINT NOT NULL
);

COMMENT ON TABLE holidays IS 'One row per holiday that you loaded. It overrides the public holiday of that day.
Example: FROM holidays';
COMMENT ON COLUMN holidays.day IS 'Day on the local clock';
COMMENT ON COLUMN holidays.name IS 'Name of the holiday';
COMMENT ON COLUMN holidays.major IS 'Whether the day has day type holiday';
