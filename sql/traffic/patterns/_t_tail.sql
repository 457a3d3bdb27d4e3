-- The two-sided p-value of Student's t; a million degrees of freedom give the normal distribution's.
-- With t = sqrt(df) tan(a), the density is cos(a)^(df - 1) times a constant. That is summed by Simpson's rule in 200
-- steps, from the observed angle to where nothing is left. For p above 1e-15 the relative error is under 0.001.
CREATE MACRO _t_tail(t, df) AS CASE WHEN t IS NOT NULL AND df >= 1 THEN least(
    1,
    2 * exp(lgamma((df + 1) / 2) - lgamma(df / 2)) / sqrt(pi())
    * least(pi() / 2 - atan(abs(t) / sqrt(df)), 8 / sqrt(df)) / 600
    * list_aggregate(list_transform(range(201), lambda step:
        CASE WHEN step IN (0, 200) THEN 1 ELSE 2 + 2 * (step % 2) END
        * abs(cos(
            atan(abs(t) / sqrt(df)) + step / 200 * least(pi() / 2 - atan(abs(t) / sqrt(df)), 8 / sqrt(df))
        )) ** (df - 1)
    ), 'sum')
) END;
