-- An aggregate: the weighted sum of lists of 24 hours, hour by hour. Spelt out, it needs no row for each hour.
CREATE MACRO _hour_sums(w, x) AS [
    sum(w * x[1]), sum(w * x[2]), sum(w * x[3]), sum(w * x[4]), sum(w * x[5]), sum(w * x[6]),
    sum(w * x[7]), sum(w * x[8]), sum(w * x[9]), sum(w * x[10]), sum(w * x[11]), sum(w * x[12]),
    sum(w * x[13]), sum(w * x[14]), sum(w * x[15]), sum(w * x[16]), sum(w * x[17]), sum(w * x[18]),
    sum(w * x[19]), sum(w * x[20]), sum(w * x[21]), sum(w * x[22]), sum(w * x[23]), sum(w * x[24])
];
