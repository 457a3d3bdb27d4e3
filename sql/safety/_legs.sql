-- The legs that a line with ends [x1, y1, x2, y2] gives a place on it: one if it ends within 20 m, else two.
CREATE MACRO _legs(ends, x, y) AS
if(least((ends[1] - x) ** 2 + (ends[2] - y) ** 2, (ends[3] - x) ** 2 + (ends[4] - y) ** 2) <= 400, 1, 2);
