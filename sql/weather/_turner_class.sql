-- Pasquill class from the wind and the net radiation index: Turner (1964), as in EPA-454/R-99-005, table 6-4.
-- A text has the classes for the indexes 4 down to -2. Class G is merged into F.
CREATE MACRO _turner_class(knots, radiation_index) AS substr(
    CASE
        WHEN knots <= 1 THEN '1123466'
        WHEN knots <= 3 THEN '1223466'
        WHEN knots <= 5 THEN '1234456'
        WHEN knots = 6 THEN '2234456'
        WHEN knots = 7 THEN '2234445'
        WHEN knots <= 9 THEN '2334445'
        WHEN knots = 10 THEN '3344445'
        WHEN knots = 11 THEN '3344444'
        WHEN knots >= 12 THEN '3444444'
    END,
    5 - radiation_index,
    1
)::INTEGER;
