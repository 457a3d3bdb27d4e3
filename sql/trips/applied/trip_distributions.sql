CREATE MACRO trip_distributions(model_name) AS TABLE
SELECT
    zone_id, home_based, purpose, period,
    list_dot_product(interzonal_terms, terms) AS mu_interzonal,
    list_dot_product(intrazonal_terms, terms) AS mu_intrazonal,
    sigma, intrazonal_share, share AS regional_share, outside_range
FROM _duration_classes(model_name)
CROSS JOIN _duration_zones(model_name);

COMMENT ON MACRO TABLE trip_distributions IS 'One row per zone, purpose and period: the lognormal distributions of its trips'' durations.
The rows without a zone_id are for the average zone. mu and sigma are what the lognormal functions take.
Source: Nair and Bhat, eqs. 2 and 3.
Example: FROM trip_distributions(''dallas_fort_worth'') WHERE zone_id IS NULL AND purpose = ''work''';
-- Column mu_interzonal: Mean of ln(minutes) for trips that leave the zone
-- Column mu_intrazonal: Mean of ln(minutes) for trips that stay in it
-- Column sigma: Standard deviation of ln(minutes)
-- Column intrazonal_share: Share of the zone's surveyed trips that stay in it; the region's, where it has under 30
-- Column regional_share: Share of the region's surveyed trips that have this purpose and period
-- Column outside_range: Whether a zone lies beyond those that the model was made from, or its terms were left out
