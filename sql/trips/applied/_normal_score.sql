-- A duration as a standard normal score. Zero and infinity become scores beyond which there is nothing.
CREATE MACRO _normal_score(minutes, mu, sigma) AS
CASE WHEN minutes = 0 THEN -1e3 WHEN isinf(minutes) THEN 1e3 ELSE (ln(minutes) - mu) / sigma END;
