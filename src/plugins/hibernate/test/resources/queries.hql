# Inheritance
from Animal
select a, type(a) from Animal a where type(a) <> Cat
select a from Animal a where treat(a as Dog).tricks > 1 or treat(a as Cat).lives < 5
select d, d.keeper.name from Dog d
select k, a from Keeper k left join k.animals a
select k, d from Keeper k left join treat(k.animals as Dog) d on d.tricks is not null
select k, d from Keeper k left join Dog d on d.keeper = k and d.tricks > 0
from Vehicle
select t, t.axles from Truck t
from Payment
select p, treat(p as Cash).counted, treat(p as Cash).paid, treat(p as Card).issuer, treat(p as Card).reference from Payment p
select k, p from Keeper k left join Payment p on p.payee = k
select count(*), type(a) from Animal a group by type(a)
# Joins and collections
select k, b, c from Keeper k left join k.boss b left join b.boss c
select k, p, p.area from Keeper k left join k.pens p
select k from Keeper k left join k.pens p where p is null
select k, p from Keeper k left join k.pens p on p.name = 'south'
select k, a from Animal a right join a.keeper k
select k, v from Keeper k cross join Vehicle v where k.id < 3
select k, v from Keeper k, Vehicle v where k.id = v.id
select distinct k from Keeper k join k.animals a where a.id > 1
from Keeper k left join fetch k.animals left join fetch k.pens
select k, size(k.animals) from Keeper k
from Keeper k where size(k.skills) > 1
from Keeper k where k.animals is empty
from Keeper k where 'clean' member of k.skills
select k, index(s), s from Keeper k join k.skills s
select k, k.skills[1] from Keeper k
# Subqueries and sets
from Keeper k where exists (from Animal a where a.keeper = k and a.id > 2)
from Keeper k where k.age > all (select o.age from Keeper o where o.active = false)
from Keeper k where k.id not in (select a.keeper.id from Animal a)
from Keeper k where k.id in (select a.keeper.id from Animal a order by a.name)
from Keeper k where k.wage = (select max(o.wage) from Keeper o where o.badge = k.badge)
select k.id, (select count(*) from Shift s where s.keeper = k) from Keeper k
select k.id, case when exists (from Dog d where d.keeper = k) then 1 else 0 end from Keeper k
select t.badge, t.n from (select badge as badge, count(*) as n from Keeper group by badge) t where t.n > 1
with old as (select id as id, age as age from Keeper where age > 10) select o.id, o.age from old o
select a, (select count(*) from Pen p where p.id = a.id) from Animal a
select k.age + b.age, size(k.animals) from Keeper k join k.boss b
select distinct size(k.animals), coalesce(b.name, :text), k.id from Keeper k left join k.boss b where k.id < 6 order by k.id desc
select name from Keeper union select name from Pen
select id from Keeper intersect select id from Dog
select id from Keeper except select id from Cat
select t.n from (select id as n from Dog union all select id as n from Pen) t order by t.n desc
# Tuples
from Shift where slot in :slots
from Shift s where (s.slot.weekday, s.slot.turn) > (1, 1)
from Shift s where s.slot in (select o.slot from Shift o where o.keeper.id = 2)
select count(distinct s) from Shift s
# Conditions
select case when count(*) > 0 then true else false end from Keeper where name = :text
select id, age > 10, replace(name, :part, nick), nullif(case when born < :date then name else nick end, :text) from Keeper
select id, case when age > 30 then 'old' when age > 0 then :text end from Keeper
select id, case grade when SENIOR then 1 when JUNIOR then :two else -1 end from Keeper
from Keeper where active
from Keeper where not active
from Keeper where active = :yes
from Keeper where active is not true
from Keeper where nick is distinct from 'n0'
from Keeper k where k.boss.nick is not distinct from k.nick
from Keeper where :nothing is null or name = :nothing
from Keeper where :text is null or name = :text
from Keeper where id in :ids
from Keeper where id in :gaps
from Keeper where id not in :gaps
from Keeper where id not in :ids
from Keeper where not (id in :gaps and age > 0)
from Keeper where id in (null, 2, age)
from Keeper where age not between 0 and 30
from Keeper where token = :token
from Keeper where wage >= :money
from Keeper where name like '%!_50!%' escape '!'
from Keeper where name ilike concat(:part, '%')
from Keeper where upper(name) not like upper(concat('%', :part, '%'))
from Keeper where name = ''
from Keeper where name like '% %'
from Keeper where name like :spaced
from Keeper where name not ilike :spaced
from Keeper where upper(name) like upper(concat('%', :blank, '%'))
select id, case when active then null else name end, case age when 47 then null when 34 then born end from Keeper
from Keeper where seen = offset datetime 2024-07-01 01:30:00+02:00
select id, left(name, 9), right(name, 9), coalesce((select p.name from Pen p where p.id = k.id), '-') from Keeper k
select 'sum ' || sum(age), str(max(age) / 2), count(distinct (age, nick)) from Keeper
select id, coalesce((select max(a.id) from k.animals a), -1) from Keeper k
from Keeper where hired > date 2024-02-10 and hired < current_date and born < hired and seen < current_date
select id, (exists (from Pen p where p.id = 9) or age > 0) from Keeper where age is not null
select id, timestampdiff(month, born, datetime 2024-05-31 23:59:59), timestampdiff(year, date 1990-01-01, hired) from Keeper where id < 3
# Order and groups
select id from Keeper order by age nulls first
select id from Keeper order by nick desc nulls last, id
select id from Keeper order by lower(name), id
select id from Keeper order by id desc limit 2 offset 1
select id from Keeper order by id offset :two rows
select badge, count(*), count(nick), sum(age), avg(age), min(name), max(born), sum(wage), avg(height) from Keeper group by badge
select active, count(*) from Keeper group by active having count(*) > 1
select year(born), count(*) from Keeper group by year(born)
select badge, count(*) as n from Keeper group by badge order by n desc, badge nulls first
select count(*) filter (where age > 10), every(age > 0), any(age > 40) from Keeper where age is not null
select count(distinct badge), sum(age) from Keeper where id > 99
select k.id from Keeper k join k.boss b order by k.age - 3 * b.age, k.id
select k.id from Keeper k left join k.boss b order by coalesce(b.nick, k.nick) nulls first, k.id
select born + 1 day, count(*) from Keeper group by born + 1 day
from Keeper where 9 not between id * 2 and age
select id, case when born is null then null else hired end, case when born > :date then :nothing else name end from Keeper
# Numbers
select id, age + 1, age * :minus, -age, age - :minus, age / 5, age / 5.0d, age % 5, mod(age, -5) from Keeper
select id, wage / 3, wage / age, wage / (wage + 1), wage * wage, badge / 7, height / 3 from Keeper
from Keeper where age / 10 = 3
select id, abs(age), sign(age), floor(wage), ceiling(wage), round(wage), round(wage, 1), round(height, 1), trunc(wage, 1) from Keeper
select id, sqrt(height), exp(height), ln(height), log10(height), log(2, height), power(height, 2), power(age, 3), power(height, 0.5), power(2, height) from Keeper
select id, sin(height), cos(height), tan(height), atan(height), asin(height / 3), atan2(height, 2), sinh(height), degrees(height), pi from Keeper
select id, least(age, 20), greatest(age, 20, id) from Keeper where age is not null
select id, coalesce(nick, name, 'x'), coalesce(age, :two), ifnull(age, 0), nullif(age, 34), nullif(name, :text) from Keeper
# Text
select id, upper(name), lower(name), length(name), length(nick), character_length(:text) from Keeper
select id, name || '-' || name, concat(name, :blank, 'x'), concat(name, ' ', name, '.'), concat('#', id) from Keeper
select id, substring(name, 2), substring(name, 2, 2), substring(name, 5, 9), substring(name, :two, id), left(name, 2), right(name, 2) from Keeper
select id, locate('a', name), locate(:part, name, 4), position('b' in name), locate(' ', name), locate('a ', name), locate(:blank, name) from Keeper
select id, trim(name), trim(leading 'a' from name), trim(trailing 'e' from name), trim(both 'a' from name) from Keeper
select id, replace(name, 'a', 'xy'), replace(name, :part, ''), replace(name, ' ', '_'), overlay(name placing 'XX' from 2 for 1) from Keeper where id < 4
select id, pad(name with 5 leading '*'), pad(name with 5 trailing '*'), pad(name with 5 leading) from Keeper where id <> 5
select ascii('A'), chr(66), repeat('ab', 3)
# Casts
select id, cast(age as String), str(badge), cast(wage as String), cast(born as String), cast(starts as String), lower(cast(active as String)) from Keeper
select id, cast(wage as Integer), cast(height as Long), cast(age as Double) / 2, cast(height as BigDecimal(5, 2)), cast(active as Integer) from Keeper
select cast('12' as Integer), cast('1.5' as Double), cast('true' as Boolean), cast(0 as Boolean), cast(:text as String), cast(null as Integer)
select cast('2024-02-29' as LocalDate), cast('01:02:03' as LocalTime), cast('2024-02-29 01:02:03' as LocalDateTime)
select id, cast(hired as LocalDate), cast(born as LocalDateTime), extract(date from hired) from Keeper
# Dates and times
select id, born, starts, hired, seen, pause, token, grade from Keeper
select id, year(born), month(born), day(born), hour(hired), minute(starts), extract(quarter from born), extract(second from starts) from Keeper
select id, extract(day of week from born), extract(day of year from hired), extract(week from born), extract(week of month from born), extract(epoch from hired) from Keeper where id > 0
select id, born + 1 month, born - 3 day, born + 1 year, hired + 1 month, hired - 25 hour, hired + 90 minute, hired + id second, starts + 2 hour from Keeper
select id, hired + 1500000000 nanosecond, hired - 750002000 nanosecond from Keeper
select id, (:date - born) by day, (hired - datetime 2024-01-31 23:30:05.250001) by hour, hired - :moment from Keeper
from Keeper where born < :date and hired < :moment
from Keeper where born between date 2000-01-01 and date 2000-02-29 and starts > time 23:00:00
from Keeper where seen >= :instant
from Keeper where hired < local datetime and born < current_date and seen < current_timestamp
select date 2024-02-29, time 01:02:03, datetime 2024-02-29 01:02:03.456
