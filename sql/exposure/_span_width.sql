-- The number in a span such as '8 hours' or '5 days'.
CREATE MACRO _span_width(span) AS CASE
    WHEN regexp_full_match(span::VARCHAR, '[1-9]\d{0,4} (hour|day)s?') THEN split_part(span::VARCHAR, ' ', 1)::INTEGER
    ELSE error(format('The span cannot be "{}". Give one such as ''8 hours'' or ''5 days''.', coalesce(span::VARCHAR, 'NULL')))
END;
