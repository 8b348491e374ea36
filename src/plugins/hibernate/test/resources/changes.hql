update Keeper set age = age + 1 where id in :ids
update Keeper set wage = wage / 3, nick = upper(name) where age > 10
update Keeper set nick = case when age > 30 then :text else nick end, active = :yes
update Shift s set s.keeper = null where s.keeper.name = 'Ada Lee'
update Keeper k set k.age = (select count(*) from Animal a where a.keeper = k)
update Animal set name = name || '!' where keeper.id = 2
update Dog set name = 'rex', tricks = 9 where id > 1
update Keeper set active = not active
update Pen set area = 7, name = 'any'
update Payment set name = 'paid' where id = 2
delete from Shift s where s.keeper.name = :text
delete from Shift where slot in :slots
delete from Animal where name > 'pet3'
delete from Cat c where c.lives > 5 and exists (from Keeper k where k = c.keeper)
delete from Payment where payee is null
delete from Keeper k where k.id > 4
insert into Vehicle (id, name) values (7, 'bike'), (8, :text)
insert into Truck (id, name, axles) select id + 10, name, id from Keeper where age > 10
insert into Dog (id, name, tricks) select id + 10, name, age from Keeper
