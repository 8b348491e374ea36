package io.github.sapdbjdbc.hibernate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.sapdbjdbc.testing.TestServer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;

/** Generated joins give the same rows as on H2. {@code -Dsapdb.joins=5000} tries more of them. */
class JoinsIT {
    /** For each entity, its associations with the entities that they lead to. */
    private static final Map<String, List<String>> ASSOCIATIONS = Map.of(
            "Keeper", List.of("boss Keeper", "animals Animal", "pens Pen"),
            "Animal", List.of("keeper Keeper"),
            "Dog", List.of("keeper Keeper"),
            "Payment", List.of("payee Keeper"),
            "Pen", List.of());

    private static final List<String> ENTITIES =
            ASSOCIATIONS.keySet().stream().sorted().toList();
    private static final List<String> CONDITIONS = List.of(
            "#.id > 2",
            "#.id in (1, 2, 4)",
            "#.name is null",
            "#.name is not null",
            "length(#.name) > 3",
            "#.name like '%e%'",
            "coalesce(#.id, 0) < 2",
            "not (#.id = 2)",
            "#.id between 2 and 4");

    private final Random random = new Random(1);

    @Test
    void generatedJoinsGiveTheSameRows() {
        try (SessionFactory sapDb = Factories.open(TestServer.urlOfNewSchema(), Zoo.ENTITIES);
                SessionFactory h2 = Factories.open(Factories.urlOfNewH2(), Zoo.ENTITIES)) {
            sapDb.inTransaction(Zoo::fill);
            h2.inTransaction(Zoo::fill);
            for (int i = 0; i < Integer.getInteger("sapdb.joins", 120); i++) {
                String hql = query();
                assertThat(rows(sapDb, hql)).as(hql).isEqualTo(rows(h2, hql));
            }
        }
    }

    private String query() {
        List<String> entities = new ArrayList<>(List.of(any(ENTITIES)));
        StringBuilder select = new StringBuilder("select e0.id");
        StringBuilder from = new StringBuilder(" from " + entities.get(0) + " e0");
        for (int i = 1, joins = 1 + random.nextInt(3); i <= joins; i++) {
            int owner = random.nextInt(i);
            List<String> associations = ASSOCIATIONS.get(entities.get(owner));
            List<String> on = new ArrayList<>();
            from.append(random.nextInt(4) == 0 ? " join " : " left join ");
            if (associations.isEmpty() || random.nextInt(4) == 0) {
                entities.add(any(ENTITIES));
                from.append(entities.get(i));
                on.add(
                        random.nextBoolean()
                                ? "e" + i + ".id = e" + owner + ".id"
                                : "e" + owner + ".id = e" + i + ".id");
            } else {
                String[] association = any(associations).split(" ", 2);
                entities.add(association[1]);
                from.append("e" + owner + "." + association[0]);
            }
            if (random.nextInt(3) == 0) {
                on.add(condition(i));
            }
            from.append(" e" + i + (on.isEmpty() ? "" : " on " + String.join(" and ", on)));
            select.append(", e" + i + any(List.of(".id", ".name")));
        }
        String first = condition(random.nextInt(entities.size()));
        String second = condition(random.nextInt(entities.size()));
        return select
                + from.toString()
                + any(List.of(
                        "",
                        " where " + first,
                        " where " + first + " or " + second,
                        " where " + first + " and " + second));
    }

    private String condition(int entity) {
        return any(CONDITIONS).replace("#", "e" + entity);
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String rows(SessionFactory factory, String hql) {
        return factory.fromSession(session -> session.createSelectionQuery(hql, Object[].class).getResultList().stream()
                .map(Arrays::toString)
                .sorted()
                .collect(Collectors.joining(" ")));
    }
}
