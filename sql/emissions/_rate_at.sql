-- A curve's rate at a speed: 'linear' between its speeds, or that of the 'nearest'; the end values hold beyond them.
-- The SQL twin of udfs.emissions.rate_at_speed, for clients without the package. A test holds the two equal.
CREATE MACRO _rate_at(speeds, rates, speed, lookup) AS list_transform(
    [greatest(list_count(list_filter(speeds, lambda s: s <= speed)), 1)],
    lambda i: CASE
        WHEN i = len(speeds) OR speed <= speeds[i] THEN rates[i]
        WHEN lookup = 'nearest' THEN if(2 * speed < speeds[i] + speeds[i + 1], rates[i], rates[i + 1])
        ELSE rates[i] + (rates[i + 1] - rates[i]) * (speed - speeds[i]) / (speeds[i + 1] - speeds[i])
    END
)[1];
