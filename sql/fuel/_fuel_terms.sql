-- What each coefficient of a form multiplies to give the mL burnt over km and s seconds, at v km/h and a km/h/s.
-- The SQL twin of udfs.fuel, for fits and for clients without the package. A test holds the two equal.
CREATE MACRO _fuel_terms(wanted_form, km, s, v, a, pke, stopped, halts) AS CASE wanted_form
    WHEN 'elemental' THEN [km, s]
    WHEN 'akcelik' THEN [km, stopped, halts]
    WHEN 'watson' THEN [km, s / 3600, km * v, km * coalesce(pke, 0)]
    WHEN 'vincent' THEN [km, km * v, km * v * v]
    WHEN 'post' THEN [km, s / 3600, km * v * v]
    WHEN 'instantaneous' THEN [s, s * v, s * v * v * v, s * v * greatest(a, 0), s * v * greatest(a, 0) ** 2]
END::DOUBLE[];
