package io.github.sapdbjdbc.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.health.DataSourceHealthIndicator;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.FilterType;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.annotation.Id;
import org.springframework.data.annotation.Version;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.repository.config.EnableJdbcRepositories;
import org.springframework.data.relational.core.mapping.Sequence;
import org.springframework.data.relational.core.sql.LockMode;
import org.springframework.data.relational.repository.Lock;
import org.springframework.data.repository.ListCrudRepository;
import org.springframework.data.repository.PagingAndSortingRepository;
import org.springframework.jdbc.core.JdbcTemplate;

/** An application that has set URL, user and password, and the script of its schema. */
class DataJdbcIT {
    private static ConfigurableApplicationContext context;

    private final Customers customers = context.getBean(Customers.class);

    record Gate(String code) {}

    record Address(@Id Long id, String town, Gate gate) {}

    record Phone(String dial) {}

    record Customer(
            @Id Long id,
            String name,
            boolean active,
            UUID token,
            LocalDateTime joined,
            OffsetDateTime seen,
            LocalDate born,
            Address address,
            List<Phone> phones,
            @Version Integer version) {
        static Customer named(String name) {
            return new Customer(null, name, false, null, null, null, null, null, List.of(), null);
        }
    }

    record Ticket(@Id @Sequence("TICKETS") Long id) {}

    record Tally(@Id Long id) {}

    interface Customers extends ListCrudRepository<Customer, Long>, PagingAndSortingRepository<Customer, Long> {
        List<Customer> findByNameContaining(String part);

        List<Customer> findByNameStartingWithIgnoreCase(String start);

        List<Customer> findTop2ByActiveFalseOrderByNameDesc();

        boolean existsByName(String name);

        @Lock(LockMode.PESSIMISTIC_WRITE)
        List<Customer> findFirstByToken(UUID token);
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration(exclude = {HibernateJpaAutoConfiguration.class, FlywayAutoConfiguration.class})
    @EnableJdbcRepositories(
            considerNestedRepositories = true,
            includeFilters = @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Customers.class))
    static class Shop {}

    @BeforeAll
    static void start() {
        context = Applications.start(
                Shop.class,
                "spring.data.jpa.repositories.enabled=false",
                "spring.sql.init.mode=always",
                "spring.sql.init.schema-locations=classpath:shop.sql");
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @BeforeEach
    void deleteRows() {
        customers.deleteAll();
    }

    private void store(String... names) {
        customers.saveAll(Stream.of(names).map(Customer::named).toList());
    }

    @Test
    void theTemplateWorksAndTheHealthIsUp() {
        store("Ada");
        assertThat(context.getBean(JdbcTemplate.class).queryForList("SELECT NAME FROM CUSTOMER", String.class))
                .containsExactly("Ada");
        assertThat(context.getBean(DataSourceHealthIndicator.class).health().getStatus())
                .isEqualTo(Status.UP);
    }

    @Test
    void anAggregateIsStoredLockedAndVersioned() {
        UUID token = UUID.fromString("01234567-89ab-cdef-0123-456789abcd00");
        Customer saved = customers.save(new Customer(
                null,
                "Ada",
                true,
                token,
                LocalDateTime.parse("2024-02-29T01:02:03.456789"),
                OffsetDateTime.parse("2024-07-01T10:00:00Z"),
                LocalDate.parse("1915-12-10"),
                new Address(null, "London", new Gate("A")),
                List.of(new Phone("2"), new Phone("1")),
                null));

        assertThat(customers.findById(saved.id())).contains(saved);
        assertThat(customers.findFirstByToken(token)).containsExactly(saved);
        customers.save(saved);
        assertThatThrownBy(() -> customers.save(saved)).isInstanceOf(OptimisticLockingFailureException.class);
    }

    @Test
    void derivedQueriesAndPagesGiveTheRightRows() {
        store("a_c", "abc", "50%", "50\\", "Abd");

        assertThat(customers.findByNameContaining("_")).map(Customer::name).containsExactly("a_c");
        assertThat(customers.findByNameContaining("c ")).isEmpty();
        assertThat(customers.findByNameContaining("0%")).map(Customer::name).containsExactly("50%");
        assertThat(customers.findByNameContaining("\\")).map(Customer::name).containsExactly("50\\");
        assertThat(customers.findByNameStartingWithIgnoreCase("A_"))
                .map(Customer::name)
                .containsExactly("a_c");
        assertThat(customers.findTop2ByActiveFalseOrderByNameDesc())
                .map(Customer::name)
                .containsExactly("abc", "a_c");
        assertThat(List.of(customers.existsByName("abc"), customers.existsByName("x")))
                .containsExactly(true, false);
        Page<Customer> page = customers.findAll(PageRequest.of(1, 2, Sort.by("name")));
        assertThat(page.getContent()).map(Customer::name).containsExactly("Abd", "a_c");
        assertThat(page.getTotalElements()).isEqualTo(5);
        assertThatThrownBy(
                        () -> customers.findAll(Sort.by(Sort.Order.asc("name").nullsFirst())))
                .hasMessageContaining("NULL is always the greatest value");
    }

    @Test
    void keysComeFromASequenceOrASerialAlone() {
        JdbcAggregateTemplate template = context.getBean(JdbcAggregateTemplate.class);
        assertThat(template.save(new Ticket(null)).id()).isEqualTo(7);
        assertThat(template.save(new Tally(null)).id()).isEqualTo(1);
    }
}
