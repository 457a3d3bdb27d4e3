-- Segments are paired through a 100 m grid. Two meet if their lines cross at 30° or more within 5 m of both.
-- A meeting has at least three legs, which a road that only bends where one link ends and the next begins has not.
CREATE VIEW road_crossings AS
WITH pieces AS (
    SELECT
        row_number() OVER () AS piece, link_id, part, x1_m, y1_m, x2_m, y2_m, s.length_m, s.aadt, l.road_type,
        (x2_m - x1_m) / s.length_m AS east, (y2_m - y1_m) / s.length_m AS north,
        [xs_m[1], ys_m[1], xs_m[-1], ys_m[-1]] AS ends
    FROM road_segments AS s
    JOIN links AS l USING (link_id, part)
    JOIN roads USING (link_id, part)
    WHERE l.road_type NOT LIKE '%freeway' AND l.link_type <> 'bridge'
),
samples AS (
    SELECT piece, x1_m + east * along AS x, y1_m + north * along AS y
    FROM (SELECT *, unnest(range(0, ceil(length_m)::BIGINT + 50, 50)) AS along FROM pieces)
),
cells AS (
    SELECT DISTINCT piece, floor((x + dx) / 100) AS cell_x, floor((y + dy) / 100) AS cell_y
    FROM samples
    CROSS JOIN (VALUES (-35, -35), (-35, 35), (35, -35), (35, 35)) AS corners (dx, dy)
),
near AS (
    SELECT DISTINCT a.piece AS one, b.piece AS other FROM cells AS a JOIN cells AS b USING (cell_x, cell_y)
),
meetings AS (
    SELECT
        a, b,
        a.east * b.north - a.north * b.east AS sine,
        ((b.x1_m - a.x1_m) * b.north - (b.y1_m - a.y1_m) * b.east) / sine AS along_a,
        ((b.x1_m - a.x1_m) * a.north - (b.y1_m - a.y1_m) * a.east) / sine AS along_b,
        a.x1_m + a.east * along_a AS x_m,
        a.y1_m + a.north * along_a AS y_m
    FROM near
    JOIN pieces AS a ON a.piece = one
    JOIN pieces AS b ON b.piece = other
    WHERE (a.aadt, a.link_id) > (b.aadt, b.link_id) AND a.link_id <> b.link_id AND abs(sine) >= 0.5
        AND along_a BETWEEN -5 AND a.length_m + 5 AND along_b BETWEEN -5 AND b.length_m + 5
),
ranked AS (
    SELECT
        row_number() OVER (ORDER BY a.aadt DESC, b.aadt DESC, a.link_id, b.link_id, x_m, y_m) AS place,
        x_m, y_m, a.link_id AS major_link_id, b.link_id AS cross_link_id, a.aadt AS major_aadt, b.aadt AS cross_aadt,
        a.road_type,
        [{'link_id': a.link_id, 'part': a.part, 'legs': _legs(a.ends, x_m, y_m)},
         {'link_id': b.link_id, 'part': b.part, 'legs': _legs(b.ends, x_m, y_m)}] AS arms
    FROM meetings
),
-- Meetings within 20 m are one intersection, for which the busiest pair stands.
neighbours AS (
    SELECT r.place, min(n.place) AS first_place, list_distinct(flatten(list(n.arms))) AS all_arms
    FROM (
        SELECT *, floor(x_m / 20) + dx AS cell_x, floor(y_m / 20) + dy AS cell_y
        FROM ranked CROSS JOIN range(-1, 2) AS across (dx) CROSS JOIN range(-1, 2) AS up (dy)
    ) AS r
    JOIN ranked AS n ON floor(n.x_m / 20) = cell_x AND floor(n.y_m / 20) = cell_y
    WHERE (r.x_m - n.x_m) ** 2 + (r.y_m - n.y_m) ** 2 <= 400
    GROUP BY r.place
)
SELECT
    x_m, y_m, major_link_id, cross_link_id, major_aadt, cross_aadt, road_type,
    list_sum(list_transform(all_arms, lambda arm: arm.legs))::INT AS legs
FROM ranked
JOIN neighbours USING (place)
WHERE place = first_place AND legs >= 3;

COMMENT ON VIEW road_crossings IS 'One row per place at which loaded roads cross or join, found from their lines.
Freeways and bridges are left out. Any other flyover counts, as lines do not show levels.
Example: FROM road_crossings ORDER BY major_aadt DESC LIMIT 10';
COMMENT ON COLUMN road_crossings.major_link_id IS 'The busiest link there';
COMMENT ON COLUMN road_crossings.cross_link_id IS 'The busiest that meets it at an angle';
COMMENT ON COLUMN road_crossings.major_aadt IS 'AADT of the major link';
COMMENT ON COLUMN road_crossings.cross_aadt IS 'AADT of the cross link';
COMMENT ON COLUMN road_crossings.road_type IS 'Road type of the major link';
COMMENT ON COLUMN road_crossings.legs IS 'Roads that lead away from it';
