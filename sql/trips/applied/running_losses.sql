CREATE MACRO running_losses(
    model_name, bin_rates, unit := 'g_mile', per := [], edges_min := NULL, speeds_mph := NULL, trips_from := NULL
) AS TABLE
WITH rated AS (
    SELECT
        *,
        _one_of('unit', unit, ['g_mile', 'g_trip']) = 'g_mile' AS by_mile,
        CASE
            WHEN share_of_vmt IS NULL THEN error('Bins of your own need their speeds. Give speeds_mph.')
            WHEN NOT coalesce(len(bin_rates) = max(bin) OVER () AND bin_rates[bin] >= 0, false)
                THEN error(format('Give a rate of zero or more for each of the {} bins.', max(bin) OVER ()))
            ELSE bin_rates[bin]::DOUBLE
        END AS bin_rate
    FROM trip_bins(model_name, per := per, edges_min := edges_min, speeds_mph := speeds_mph, trips_from := trips_from)
)
SELECT
    zone_id, home_based, purpose, period,
    sum(bin_rate * if(by_mile, share_of_vmt, share_of_trips)) AS mean_rate,
    mean_rate * sum(if(by_mile, vmt, trips)) AS emission_g,
    sum(bin_rate * share_of_vmt_published) AS mean_rate_published,
    mean_rate_published * sum(if(by_mile, vmt, trips)) AS emission_g_published,
    bool_or(outside_range) AS outside_range
FROM rated
GROUP BY zone_id, home_based, purpose, period
ORDER BY zone_id, home_based, purpose, period;

COMMENT ON MACRO TABLE running_losses IS 'Running-loss emissions from your rate for each bin of duration, for the region or for each group.
unit is ''g_mile'' or ''g_trip''. The other arguments are those of trip_bins.
Source: Nair and Bhat, section 2.1.
Example: FROM running_losses(''dallas_fort_worth'', [0.02, 0.08, 0.15, 0.22, 0.28, 0.32])';
-- Column mean_rate: The rates weighted by VMT, or by trips if they are per trip; in their own unit
-- Column emission_g: Emission of the trips of the trip table or the survey, g
-- Column mean_rate_published: The rates weighted by the paper's shares of VMT
-- Column emission_g_published: Emission at that rate, g
