-- One row per class of trip of a duration model, fitted or published.
CREATE MACRO _duration_classes(wanted) AS TABLE
FROM (FROM _fitted_classes UNION ALL BY NAME FROM _dallas_classes)
WHERE model = _model_of('durations', wanted);
