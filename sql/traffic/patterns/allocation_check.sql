CREATE MACRO allocation_check(factor_set, calendar_year) AS TABLE
SELECT site_id, vehicle_group, sum(share_of_aadt) / dayofyear(make_date(calendar_year, 12, 31)) AS allocated_share
FROM allocation(factor_set, make_date(calendar_year, 1, 1), make_date(calendar_year, 12, 31))
GROUP BY site_id, vehicle_group;

COMMENT ON MACRO TABLE allocation_check IS 'One row per site and vehicle group: how much of AADT a set of factors gives back.
Holidays and the lengths of the months keep it a little off 1.
Source: Batterman, Cook and Justin (2015), eq. 2.
Example: FROM allocation_check(''detroit'', 2012)';
-- Column allocated_share: The year's allocated vehicles over AADT times its days
