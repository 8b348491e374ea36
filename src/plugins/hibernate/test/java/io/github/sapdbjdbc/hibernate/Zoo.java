package io.github.sapdbjdbc.hibernate;

import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.hibernate.Session;
import org.hibernate.annotations.BatchSize;

/** Entities with every kind of inheritance and association, and the same rows for each database. */
final class Zoo {
    static final Class<?>[] ENTITIES = {
        Keeper.class,
        Animal.class,
        Dog.class,
        Cat.class,
        Vehicle.class,
        Truck.class,
        Payment.class,
        Cash.class,
        Card.class,
        Shift.class,
        Pen.class
    };

    private Zoo() {}

    enum Grade {
        JUNIOR,
        SENIOR
    }

    /** Shows what an entity has loaded, and as which class. */
    @MappedSuperclass
    abstract static class Named {
        @Id
        int id;

        @Column(length = 30)
        String name;

        @Override
        public String toString() {
            return getClass().getSimpleName() + id + name;
        }
    }

    @Entity(name = "Keeper")
    static class Keeper extends Named {
        @Column(length = 30)
        String nick;

        Integer age;
        Long badge;
        Boolean active;
        BigDecimal wage;
        Double height;
        LocalDate born;
        LocalTime starts;
        LocalDateTime hired;
        Instant seen;
        Duration pause;
        UUID token;
        Grade grade;

        @ManyToOne
        Keeper boss;

        @OneToMany(mappedBy = "keeper")
        @BatchSize(size = 4)
        List<Animal> animals = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        List<String> skills = new ArrayList<>();

        @ManyToMany
        Set<Pen> pens = new HashSet<>();
    }

    @Entity(name = "Pen")
    @SecondaryTable(name = "PenSize")
    static class Pen extends Named {
        @Column(table = "PenSize")
        Integer area;
    }

    @Entity(name = "Animal")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Animal extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        Keeper keeper;
    }

    @Entity(name = "Dog")
    static class Dog extends Animal {
        Integer tricks;
    }

    @Entity(name = "Cat")
    static class Cat extends Animal {
        Integer lives;
    }

    @Entity(name = "Vehicle")
    static class Vehicle extends Named {}

    @Entity(name = "Truck")
    static class Truck extends Vehicle {
        int axles;
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.TABLE_PER_CLASS)
    abstract static class Payment extends Named {
        @ManyToOne(fetch = FetchType.LAZY)
        Keeper payee;
    }

    @Entity(name = "Cash")
    static class Cash extends Payment {
        Boolean counted;
        LocalDate paid;
    }

    @Entity(name = "Card")
    static class Card extends Payment {
        String issuer;
        UUID reference;
    }

    @Embeddable
    record Slot(int weekday, int turn) {}

    @Entity(name = "Shift")
    static class Shift {
        @EmbeddedId
        Slot slot;

        @ManyToOne
        Keeper keeper;

        @Override
        public String toString() {
            return slot + " " + keeper;
        }
    }

    static void fill(Session session) {
        List<Pen> pens = List.of(add(session, new Pen(), 1, "north"), add(session, new Pen(), 2, "south"));
        pens.get(0).area = 40;
        List<Keeper> keepers = new ArrayList<>();
        String[] names = {"Ada Lee", "Bob", "O'Hara_50%", " Müller", "", "ada"};
        for (int i = 0; i < names.length; i++) {
            Keeper keeper = add(session, new Keeper(), i + 1, names[i]);
            keepers.add(keeper);
            if (i != 4) {
                describe(keeper, i);
                keeper.boss = i == 0 ? null : keepers.get(i / 3);
                keeper.pens.addAll(pens.subList(0, i % 3));
            }
        }
        for (int i = 1; i <= 7; i++) {
            Animal animal = add(session, i % 3 == 0 ? new Animal() : i % 3 == 1 ? new Dog() : new Cat(), i, "pet" + i);
            animal.keeper = i == 7 ? null : keepers.get(i / 3);
            if (animal instanceof Dog dog) {
                dog.tricks = i == 4 ? null : i;
            } else if (animal instanceof Cat cat) {
                cat.lives = 9 - i;
            }
            Shift shift = new Shift();
            shift.slot = new Slot(i / 3, i % 3);
            shift.keeper = keepers.get(i % 4);
            session.persist(shift);
        }
        add(session, new Vehicle(), 1, "cart");
        add(session, new Truck(), 2, "lorry").axles = 3;
        Cash cash = add(session, new Cash(), 1, "tip");
        cash.counted = true;
        cash.paid = LocalDate.parse("2024-05-06");
        cash.payee = keepers.get(1);
        Card card = add(session, new Card(), 2, "fee");
        card.issuer = "Bank";
        card.reference = new UUID(1, 256);
    }

    private static void describe(Keeper keeper, int i) {
        keeper.nick = i % 2 == 0 ? "n" + i : null;
        keeper.age = 47 - 13 * i;
        keeper.badge = 9_000_000_000L + i % 3;
        keeper.active = i % 2 == 0;
        keeper.wage = new BigDecimal("1234.55").subtract(BigDecimal.valueOf(500L * i));
        keeper.height = 1.5 + i / 8.0;
        keeper.born = LocalDate.parse("1999-12-31").plusDays(30L * i);
        keeper.starts = LocalTime.parse("22:15:30").plusMinutes(50L * i);
        keeper.hired = LocalDateTime.parse("2024-01-31T23:30:05.250001").plusHours(175L * i);
        keeper.seen = Instant.parse("2024-06-30T23:00:00Z").plusSeconds(1800L * i);
        keeper.pause = Duration.ofMillis(900 + 40_000_000L * i);
        keeper.token = new UUID(-i, 256L * i);
        keeper.grade = Grade.values()[i % 2];
        keeper.skills.addAll(List.of("feed", "clean", "train").subList(0, i % 4));
    }

    private static <T extends Named> T add(Session session, T entity, int id, String name) {
        entity.id = id;
        entity.name = name;
        session.persist(entity);
        return entity;
    }
}
