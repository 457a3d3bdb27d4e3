-- An aggregate: the amount of the row that has no part, or else the sum of the parts if all of them have an amount.
CREATE MACRO _whole(amount, part, parts) AS coalesce(
    max(amount) FILTER (part IS NULL),
    CASE WHEN count(amount) FILTER (part IS NOT NULL) = parts THEN sum(amount) FILTER (part IS NOT NULL) END
);
