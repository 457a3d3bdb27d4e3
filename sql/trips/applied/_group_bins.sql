-- One row per distribution of _trip_groups and bin: its share of the trips, and their minutes for each trip of the whole.
-- The SQL twin of udfs.trips, for clients without the package. A test holds the two equal. Nair and Bhat, eqs. 5 and 6.
CREATE MACRO _group_bins(wanted, words, trips_from, edges, speeds) AS TABLE
WITH scores AS (
    SELECT
        *,
        _normal_score(lower_min, mu, sigma) AS low,
        _normal_score(upper_min, mu, sigma) AS high
    FROM (SELECT *, row_number() OVER () AS distribution FROM _trip_groups(wanted, words, trips_from) WHERE weight > 0)
    CROSS JOIN _trip_bins(edges, speeds)
),
tails AS (
    SELECT
        *,
        _normal_tail(low) AS low_tail,
        _normal_tail(high) AS high_tail,
        _normal_tail(shifted_low) AS shifted_low_tail,
        _normal_tail(shifted_high) AS shifted_high_tail
    FROM (SELECT *, low - sigma AS shifted_low, high - sigma AS shifted_high FROM scores)
),
shares AS (
    SELECT *, _normal_between(low, low_tail, high, high_tail) AS share FROM tails
)
SELECT
    zone_id, home_based, purpose, period, distribution, trips, weight, outside_range,
    bin, lower_min, upper_min, speed_mph, share,
    exp(mu + sigma * sigma / 2) * _normal_between(shifted_low, shifted_low_tail, shifted_high, shifted_high_tail) AS minutes,
    CASE
        WHEN share > 1e-300
            THEN share * exp(mu + sigma * (exp(-low * low / 2) - exp(-high * high / 2)) / sqrt(2 * pi()) / share)
        ELSE 0
    END AS minutes_published
FROM shares;
