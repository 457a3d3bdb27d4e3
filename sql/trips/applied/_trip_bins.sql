-- One row per bin of duration: the default six, or those between the user's edges, which have no default speeds.
CREATE MACRO _trip_bins(edges, speeds) AS TABLE
WITH given AS (
    SELECT
        coalesce(edges::DOUBLE[], list(lower_min ORDER BY bin)) AS all_edges,
        coalesce(speeds::DOUBLE[], if(edges IS NULL, list(speed_mph ORDER BY bin), NULL)) AS bin_speeds,
        list_filter(all_edges, lambda edge: edge <> 0 AND edge <> 'inf'::DOUBLE) AS inner_edges
    FROM default_trip_bins
),
checked AS (
    SELECT
        CASE
            WHEN all_edges <> list_sort(list_distinct(all_edges)) OR all_edges[1] < 0 OR isnan(all_edges[-1])
                THEN error('edges_min must be rising minutes, such as [5, 15, 45].')
            WHEN len(bin_speeds) <> len(inner_edges) + 1 OR list_count(bin_speeds) < len(bin_speeds) OR list_min(bin_speeds) <= 0
                THEN error(format('speeds_mph must have a speed above zero for each of the {} bins.', len(inner_edges) + 1))
            ELSE list_concat([0], inner_edges, ['inf'::DOUBLE])
        END AS ends,
        bin_speeds
    FROM given
)
SELECT bin::INT AS bin, ends[bin] AS lower_min, ends[bin + 1] AS upper_min, bin_speeds[bin] AS speed_mph
FROM (SELECT *, unnest(range(1, len(ends))) AS bin FROM checked);
