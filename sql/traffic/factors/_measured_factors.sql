-- From the named table of site-year factors: each site's years averaged and rescaled, in the cells that it measured.
-- Each `fold` of that table stays apart from the others.
CREATE MACRO _measured_factors(year_factors) AS TABLE
WITH means_of_years AS (
    SELECT fold, site_id, vehicle_group, level, day_type, slot, avg(factor) AS factor
    FROM query_table(year_factors)
    GROUP BY ALL
)
FROM _rescaled_factors('means_of_years');
