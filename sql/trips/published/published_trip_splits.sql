CREATE TABLE published_trip_splits (
    broad_purpose VARCHAR,
    home_based BOOLEAN,
    purpose VARCHAR,
    period VARCHAR,
    share DOUBLE
);

COMMENT ON TABLE published_trip_splits IS 'How the trips of each broad purpose split by purpose and period in Dallas-Fort Worth, as printed.
Source: Nair and Bhat, Tables 4 to 6.
Example: FROM published_trip_splits WHERE broad_purpose = ''home_based_work''';
COMMENT ON COLUMN published_trip_splits.broad_purpose IS 'home_based_work, home_based_other or non_home_based';
COMMENT ON COLUMN published_trip_splits.share IS 'Share of the broad purpose''s trips';
