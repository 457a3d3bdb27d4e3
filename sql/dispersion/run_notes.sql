CREATE VIEW run_notes AS
SELECT run, topic, note, cases
FROM _run_notes
JOIN _runs USING (run_id)
WHERE complete;

COMMENT ON VIEW run_notes IS 'One row per default that a run took, or limit of its model that it met.
Example: FROM run_notes';
COMMENT ON COLUMN run_notes.topic IS 'What the note is about';
COMMENT ON COLUMN run_notes.note IS 'The note, in words';
COMMENT ON COLUMN run_notes.cases IS 'How many links, receptors or hours it concerns';
