-- The words of the refusal when a factor set has no rows.
CREATE MACRO _no_factors(any_set) AS format(
    'The factor set {} is empty: no site has a usable year (see the view factor_status). Load more counts, or take '
    || 'the factors detroit or us_default.',
    any_set
);
