-- The word, or a refusal if it is not among the choices: a misspelt argument must not just give no rows.
CREATE MACRO _one_of(what, word, choices) AS CASE
    WHEN list_contains(choices, word) THEN word
    ELSE error(format('There is no {} "{}". Choose from: {}.', what, coalesce(word, 'NULL'), list_aggregate(choices, 'string_agg', ', ')))
END;
