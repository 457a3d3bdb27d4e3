-- One row per site and hour, lanes and directions summed, that the setting exclude_flagged lets through.
-- The choice is made as a query is bound, and the branch not taken is never bound: the checks cost nothing while off.
CREATE VIEW _site_hours AS
WITH counted AS NOT MATERIALIZED (FROM _counted_hours),
unflagged AS NOT MATERIALIZED (FROM _unflagged_hours)
FROM query_table(if(_excluding_flagged(), 'unflagged', 'counted'));
