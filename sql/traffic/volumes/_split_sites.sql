-- One row per site that is counted by lane or direction.
CREATE VIEW _split_sites AS
SELECT DISTINCT site_id FROM counts WHERE direction IS NOT NULL OR lane IS NOT NULL;
