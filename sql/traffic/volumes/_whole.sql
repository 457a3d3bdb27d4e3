-- An aggregate: the amount of the row that has no part, or else the sum of the parts if all of them have an amount.
-- With NULL for the number of parts, those that have a row are all.
CREATE MACRO _whole(amount, part, parts) AS coalesce(
    max(CASE WHEN part IS NULL THEN amount END),
    CASE WHEN count(amount) = coalesce(parts, count(part)) THEN sum(amount) END
);
