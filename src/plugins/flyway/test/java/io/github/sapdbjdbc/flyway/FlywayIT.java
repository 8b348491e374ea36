package io.github.sapdbjdbc.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlywayIT {
    private static final String TABLE = "CREATE TABLE ITEM (ID INTEGER PRIMARY KEY, NAME VARCHAR(20));\n";

    @TempDir
    Path folder;

    private final String url = TestServer.urlOfNewSchema();
    private Connection connection;

    @BeforeEach
    void connect() throws SQLException {
        connection = DriverManager.getConnection(url);
    }

    /** Triggers must not be left to DROP SCHEMA. */
    @AfterEach
    void clean() throws SQLException {
        connection.close();
        configure().load().clean();
    }

    private FluentConfiguration configure() {
        return Flyway.configure()
                .dataSource(url, null, null)
                .locations("filesystem:" + folder)
                .cleanDisabled(false)
                .loggers("slf4j");
    }

    private void write(String name, String sql) throws IOException {
        Files.writeString(folder.resolve(name), sql);
    }

    private List<Object> names() throws SQLException {
        return Sql.column(connection, "SELECT NAME FROM ITEM ORDER BY ID");
    }

    private List<Object> tables(String schema) throws SQLException {
        return Sql.column(
                connection,
                "SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TYPE <> 'RESULT' ORDER BY 1",
                schema);
    }

    @Test
    void migratesOnceOnBothKindsOfDatabase() throws Exception {
        write(
                "V1__für_Müller.sql",
                TABLE
                        + "/* from data/*.csv */ -- it's a comment; with a semicolon\nINSERT INTO ITEM VALUES (1, 'a;''b');");
        write("V2__.sql", "INSERT INTO ITEM VALUES (12\n/\n6, 'halved')\n//\nINSERT INTO ITEM VALUES (3, '/')");
        write("R__view.sql", "CREATE OR REPLACE VIEW NAMES AS SELECT NAME FROM ITEM WHERE '${flyway:database}' <> ''");
        for (String database : TestServer.urlsOfNewSchemas()) {
            Flyway flyway = configure().dataSource(database, null, null).load();

            assertThat(flyway.migrate().migrationsExecuted).isEqualTo(3);
            assertThat(flyway.migrate().migrationsExecuted).isZero();
            assertThat(flyway.info().applied())
                    .extracting(MigrationInfo::getDescription)
                    .containsExactly("für Müller", "", "view");
            try (Connection other = DriverManager.getConnection(database)) {
                assertThat(Sql.column(other, "SELECT NAME FROM NAMES"))
                        .containsExactlyInAnyOrder("a;'b", "halved", "/");
            }
        }
    }

    @Test
    void validateFindsAChangedMigrationAndRepairAcceptsIt() throws Exception {
        write("V1__items.sql", TABLE);
        configure().load().migrate();
        write("V1__items.sql", "-- changed\n" + TABLE);

        assertThatThrownBy(configure().load()::validate).hasMessageContaining("checksum mismatch");
        assertThat(configure().load().repair().migrationsAligned).hasSize(1);
        assertThat(configure().load().validateWithResult().validationSuccessful).isTrue();
    }

    @Test
    void baselineAdoptsASchemaThatIsNotEmpty() throws Exception {
        Sql.execute(connection, TABLE);
        write("V1__items.sql", TABLE);
        write("V2__row.sql", "INSERT INTO ITEM VALUES (1, 'new')");
        Flyway flyway = configure().baselineDescription("Bob's 100% start?").load();

        assertThatThrownBy(flyway::migrate).hasMessageContaining("non-empty schema");
        flyway.baseline();
        assertThat(flyway.migrate().migrationsExecuted).isEqualTo(1);
        assertThat(flyway.info().applied())
                .extracting(MigrationInfo::getDescription)
                .containsExactly("Bob's 100% start?", "row");
        assertThat(names()).containsExactly("new");
    }

    @Test
    void aFailedMigrationIsUndone() throws Exception {
        write("V1__items.sql", TABLE + "INSERT INTO ITEM VALUES (1, 'kept');");
        String change = """
                UPDATE ITEM SET NAME = 'changed';
                ALTER TABLE ITEM ADD (PRICE FIXED(5,2) DEFAULT 1);
                CREATE INDEX BY_PRICE ON ITEM (PRICE);
                CREATE TABLE SALE (ITEM INTEGER REFERENCES ITEM);
                """;
        write("V2__prices.sql", change + "INSERT INTO SALE VALUES (2);");

        assertThatThrownBy(configure().load()::migrate).hasMessageContaining("23503");
        assertThat(names()).containsExactly("kept");
        assertThat(tables(connection.getSchema())).containsExactly("ITEM", "flyway_schema_history");

        write("V2__prices.sql", change);
        assertThat(configure().load().migrate().migrationsExecuted).isEqualTo(1);
        assertThat(names()).containsExactly("changed");
    }

    @Test
    void aFailureOutsideATransactionStandsUntilItIsRepaired() throws Exception {
        write("V1__items.sql", TABLE + "INSERT INTO NOWHERE VALUES (1);");
        write("V1__items.sql.conf", "executeInTransaction=false");

        assertThatThrownBy(configure().load()::migrate).hasMessageContaining("NOWHERE");
        assertThatThrownBy(configure().load()::migrate).hasMessageContaining("failed migration");
        assertThat(configure().load().repair().migrationsRemoved).hasSize(1);
        assertThat(names()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void bodiesKeepTheirSemicolons(String lineEnd) throws Exception {
        write("V1__routines.sql", (TABLE + """
                CREATE DBPROC FILL (IN N INTEGER) AS
                VAR I INTEGER; WORD VARCHAR(20);
                BEGIN
                  SET I = 1;
                  WHILE I <= N DO BEGIN
                    IF I = 1 THEN SET WORD = 'END;' ELSE SET WORD = 'more';
                    INSERT INTO ${flyway:defaultSchema}.ITEM VALUES (:I, :WORD);
                    SET I = I + 1;
                  END;
                END;
                CALL FILL (2);
                create dbproc two_more as
                  insert into ${flyway:defaultSchema}.item values (3, 'three');
                  insert into ${flyway:defaultSchema}.item values (4, 'four');
                /
                CREATE TRIGGER ECHO FOR ITEM AFTER INSERT EXECUTE (
                  IF NEW.ID = 4 THEN INSERT INTO ${flyway:defaultSchema}.ITEM VALUES (5, 'echo');
                );
                CALL TWO_MORE;
                CREATE FUNCTION TWICE (N INTEGER) RETURNS INTEGER AS RETURN 2 * N;
                """).replace("\n", lineEnd));

        configure().load().migrate();

        assertThat(names()).containsExactly("END;", "more", "three", "four", "echo");
        assertThat(Sql.value(connection, "SELECT TWICE(21) FROM DUAL")).hasToString("42");
    }

    @Test
    void aBodyWithoutAnEndIsRefusedAndSwallowsNothing() throws Exception {
        write("V1__open.sql", "CREATE FUNCTION ONE RETURNS INTEGER AS RETURN 1;\n" + TABLE);

        assertThatThrownBy(configure().load()::migrate).hasMessageContaining("The body of the routine has no end");

        write("V1__open.sql", "/* first\n" + TABLE);
        assertThatThrownBy(configure().load()::migrate).hasMessageContaining("The comment in line 1 has no end");
    }

    @Test
    void cleanEmptiesASchemaAndDropsOneThatFlywayHasMade() throws Exception {
        String own = connection.getSchema();
        String made = own + "\"new";
        write("V1__all.sql", TABLE + """
                CREATE TABLE SALE (ITEM INTEGER REFERENCES ITEM);
                CREATE VIEW A_BASE AS SELECT * FROM ITEM;
                CREATE VIEW B_ON_TOP AS SELECT * FROM A_BASE;
                CREATE SEQUENCE COUNTER;
                CREATE TRIGGER SOLD FOR SALE AFTER INSERT EXECUTE (UPDATE ${schema}.ITEM SET NAME = 'sold' WHERE ID = :NEW.ITEM;);
                CREATE DBPROC NOTHING AS BEGIN RETURN; END;
                CREATE FUNCTION ONE RETURNS INTEGER AS BEGIN RETURN 1; END;
                """);
        for (String schema : List.of(own, made)) {
            Flyway flyway = configure()
                    .schemas(schema)
                    .placeholders(Map.of("schema", '"' + schema.replace("\"", "\"\"") + '"'))
                    .load();
            flyway.migrate();
            assertThat(tables(schema)).hasSize(5);

            flyway.clean();
            assertThat(tables(schema)).isEmpty();
            // Any object that was left would make this fail.
            flyway.migrate();
            flyway.clean();
        }
        assertThat(Sql.column(connection, "SELECT SCHEMANAME FROM DOMAIN.SCHEMAS"))
                .contains(own)
                .doesNotContain(made);
    }

    @Test
    void instancesThatStartAtOnceMigrateOnce() throws Exception {
        int instances = 3;
        int migrations = 8;
        write("V1__log.sql", "CREATE TABLE RUNS (N INTEGER)");
        for (int n = 2; n <= migrations; n++) {
            write("V" + n + "__step.sql", "CREATE TABLE T" + n + " (N INTEGER); INSERT INTO RUNS VALUES (" + n + ")");
        }
        CyclicBarrier start = new CyclicBarrier(instances);
        Callable<Integer> instance = () -> {
            Flyway flyway = configure().load();
            start.await();
            return flyway.migrate().migrationsExecuted;
        };
        ExecutorService threads = Executors.newFixedThreadPool(instances);
        int executed = 0;
        try {
            for (Future<Integer> result : threads.invokeAll(Collections.nCopies(instances, instance))) {
                executed += result.get();
            }
        } finally {
            threads.shutdown();
        }

        assertThat(executed).isEqualTo(migrations);
        assertThat(Sql.column(connection, "SELECT N FROM RUNS ORDER BY N")).isEqualTo(Sql.range(2, migrations));
    }
}
