-- Whether results are wanted for each zone, period or purpose.
CREATE MACRO _is_per(words, word) AS list_contains(
    list_transform(words::VARCHAR[], lambda w: _one_of('grouping', w, ['zone', 'period', 'purpose'])), word
);
