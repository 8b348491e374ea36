from Keeper where id in (select id from Animal order by name limit 2) => cannot limit the rows of a subquery
select row_number() over (order by id) from Keeper => no window functions
select badge from Keeper group by rollup(badge) => neither ROLLUP nor CUBE
select cast(token as String) from Keeper => cannot cast java.util.UUID to java.lang.String
select format(born as 'yyyy') from Keeper => SAP DB cannot format
select trunc(born, month) from Keeper => truncation is not supported
select k, p from Keeper k full join Pen p on p.id = k.id => full join
select k, a from Keeper k left join k.animals a on k.age > 3 => leaves out the joined table
select k, p from Keeper k left join Pen p on p.id = k.id or p.name = k.name => anything but a comparison
with n as (select 1 as i union all select n.i + 1 as i from n n where n.i < 3) select i from n => recursive
select sum(size(k.animals)) + 1 from Keeper k => correlated subquery
select k.id, (select max(a.id) from Animal a where a.keeper = k) from Keeper k group by k.id => correlated subquery
select k from Keeper k left join k.boss b on exists (from Pen p where p.id = b.id) => on a subquery
from Keeper k where not (k.age > all (select p.area from Pen p) or k.id = 1) => ANY or ALL within NOT
select count(*) from Keeper group by born + 1 month => grouped by a date plus
select case when k.animals is empty then 0 end, k.boss.id from Keeper k left join k.pens p => within an expression
