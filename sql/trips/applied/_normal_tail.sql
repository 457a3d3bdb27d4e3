-- The standard normal probability beyond |z|, to full relative precision; DuckDB has no erf. A test pins it to scipy.
-- It is the midpoint rule, in steps of 1/2, for erfc(x) = 2x/π exp(-x²) ∫ exp(-t²)/(t² + x²) dt with x = |z|/√2,
-- and the residue of the pole while that is inside the strip. Give it a plain column, finite, as it is repeated.
CREATE MACRO _normal_tail(z) AS
abs(z) * exp(-z * z / 2) * (sqrt(0.5) / pi()) * (
    exp(-1 / 16) / (1 / 8 + z * z) + exp(-9 / 16) / (9 / 8 + z * z) + exp(-25 / 16) / (25 / 8 + z * z)
    + exp(-49 / 16) / (49 / 8 + z * z) + exp(-81 / 16) / (81 / 8 + z * z) + exp(-121 / 16) / (121 / 8 + z * z)
    + exp(-169 / 16) / (169 / 8 + z * z) + exp(-225 / 16) / (225 / 8 + z * z) + exp(-289 / 16) / (289 / 8 + z * z)
    + exp(-361 / 16) / (361 / 8 + z * z) + exp(-441 / 16) / (441 / 8 + z * z) + exp(-529 / 16) / (529 / 8 + z * z)
) + if(abs(z) < sqrt(8) * pi(), 1 / (1 + exp(sqrt(8) * pi() * abs(z))), 0);
