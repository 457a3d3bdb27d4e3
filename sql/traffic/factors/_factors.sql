-- One row per factor set, site (NULL for all), vehicle group and cell.
CREATE VIEW _factors AS
WITH counted AS (FROM _counted_days)
FROM _product_factors('counted')
UNION ALL
SELECT 'refined', * FROM _refined_factors('counted');
