package io.github.sapdbjdbc.liquibase;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import liquibase.Liquibase;
import liquibase.Scope;
import liquibase.command.CommandScope;
import liquibase.database.Database;
import liquibase.database.DatabaseFactory;
import liquibase.database.jvm.JdbcConnection;
import liquibase.diff.DiffGeneratorFactory;
import liquibase.diff.DiffResult;
import liquibase.diff.compare.CompareControl;
import liquibase.exception.DatabaseException;
import liquibase.resource.ClassLoaderResourceAccessor;
import liquibase.resource.DirectoryResourceAccessor;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Column;
import liquibase.structure.core.Table;
import liquibase.ui.LoggerUIService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiquibaseIT {
    private static final Logger LOG = Logger.getLogger("liquibase");
    private static final String COLUMNS = """
            SELECT TABLENAME || '.' || COLUMNNAME || ' ' || DATATYPE || ' ' || VALUE(CODETYPE, '') || ' ' || CHR(VALUE(LEN, 0)) || ',' || CHR(VALUE("DEC", 0))
              || ' ' || NULLABLE || ' ' || CHR(VALUE(KEYPOS, 0)) || ' ' || TRIM(VALUE("DEFAULT", ''))
            FROM DOMAIN.COLUMNS WHERE SCHEMANAME = ? AND TABLETYPE <> 'RESULT' AND TABLENAME NOT LIKE 'DATABASECHANGE%'""";
    private static final String INDEXES = """
            SELECT TABLENAME || ' ' || INDEXNAME || ' ' || VALUE(TYPE, '') || ' ' || CHR(COLUMNNO) || ' ' || COLUMNNAME || ' ' || SORT
            FROM DOMAIN.INDEXCOLUMNS WHERE SCHEMANAME = ?""";
    private static final String KEYS = """
            SELECT TABLENAME || ' ' || FKEYNAME || ' ' || COLUMNNAME || ' ' || REFTABLENAME || ' ' || REFCOLUMNNAME || ' ' || RULE
            FROM DOMAIN.FOREIGNKEYCOLUMNS WHERE SCHEMANAME = ?""";
    private static final String SEQUENCES =
            "SELECT SEQUENCE_NAME || ' ' || CHR(INCREMENT_BY) || ' ' || CHR(CACHE_SIZE) FROM DOMAIN.SEQUENCES WHERE SCHEMANAME = ?";

    private final List<Database> opened = new ArrayList<>();

    @BeforeAll
    static void beQuiet() throws Exception {
        LOG.setLevel(Level.OFF);
        System.setProperty("liquibase.showSummaryOutput", "LOG");
        Scope.enter(Map.of(Scope.Attr.ui.name(), new LoggerUIService()));
    }

    @AfterEach
    void close() throws DatabaseException {
        for (Database database : opened) {
            database.close();
        }
    }

    private Database open(String url) throws Exception {
        Database database = DatabaseFactory.getInstance()
                .findCorrectDatabaseImplementation(new JdbcConnection(DriverManager.getConnection(url)));
        opened.add(database);
        return database;
    }

    private static Liquibase changelog(String file, Database database) {
        return new Liquibase(file, new ClassLoaderResourceAccessor(), database);
    }

    private static Connection jdbc(Database database) {
        return database.getConnection().getUnderlyingConnection();
    }

    /** The schema as the catalog has it, without Liquibase's help. */
    private static List<Object> catalog(Database database) throws SQLException {
        List<Object> facts = new ArrayList<>();
        for (String query : List.of(COLUMNS, INDEXES, KEYS, SEQUENCES)) {
            facts.addAll(Sql.column(jdbc(database), query, database.getDefaultSchemaName()));
        }
        return facts;
    }

    private static DiffResult diff(Database reference, Database other) throws Exception {
        CompareControl.SchemaComparison[] schemas = {
            new CompareControl.SchemaComparison(reference.getDefaultSchema(), other.getDefaultSchema())
        };
        return DiffGeneratorFactory.getInstance().compare(reference, other, new CompareControl(schemas, (String) null));
    }

    @Test
    void updateBuildsAndFillsTheSchemaOnBothKindsOfDatabase() throws Exception {
        for (String url : TestServer.urlsOfNewSchemas()) {
            Database database = open(url);
            changelog("shop.yaml", database).update();
            changelog("shop.yaml", database).update();

            Connection connection = jdbc(database);
            String code =
                    connection.unwrap(SapDbConnection.class).getServerInfo().unicode() ? "UNICODE" : "ASCII";
            assertThat(catalog(database))
                    .map(fact -> fact.toString().replaceAll(" +", " "))
                    .contains(
                            "USER.ID FIXED 19,0 NO 1 DEFAULT SERIAL (1)",
                            "USER.TITLE VARCHAR " + code + " 60,0 YES 0 it's",
                            "USER.TOKEN CHAR BYTE 16,0 YES 0",
                            "USER.NOTES LONG " + code + " 0,0 YES 0",
                            "ORDER.CODE CHAR ASCII 3,0 YES 0",
                            "ORDER.UNUSED INTEGER 10,0 NO 0",
                            "ORDER SALE_WEIGHT 1 WEIGHT DESC",
                            "ORDER SALE_SELLER SELLER USER ID DELETE CASCADE");
            assertThat(Sql.column(
                            connection,
                            "SELECT NAME || ' ' || CHR(\"YEAR\") || ' ' || TITLE FROM \"USER\" ORDER BY ID"))
                    .containsExactly("O'Hara 7 it's", "Müller 2 it's", "New 3 it's");
            assertThat(Sql.column(connection, "SELECT NAME FROM ACTIVE_USER"))
                    .containsExactlyInAnyOrder("O'Hara", "New");
            assertThat(Sql.column(connection, "SELECT NOTES FROM \"USER\" WHERE ID = 1"))
                    .containsExactly("timestamp");
            assertThat(Sql.value(connection, "SELECT TICKETS.NEXTVAL FROM DUAL"))
                    .hasToString("100");
        }
    }

    @Test
    void rollbackRetracesTheSteps() throws Exception {
        Database database = open(TestServer.urlOfNewSchema());
        Liquibase shop = changelog("shop.yaml", database);
        shop.update(1, "");
        List<Object> first = catalog(database);
        shop.update();
        shop.tag("last");
        assertThat(Sql.column(jdbc(database), "SELECT TAG FROM DATABASECHANGELOG ORDER BY ORDEREXECUTED"))
                .containsExactly(null, "first", null, "last");

        shop.rollback("first", "");
        assertThat(catalog(database)).isNotEmpty().containsExactlyInAnyOrderElementsOf(first);
        shop.rollback(9, "");
        assertThat(catalog(database)).isEmpty();
    }

    @Test
    void aGeneratedChangelogRebuildsTheSchemaAndDiffFindsWhatDiffers(@TempDir Path folder) throws Exception {
        Database original = open(TestServer.urlOfNewSchema());
        changelog("shop.yaml", original).update();
        Sql.execute(
                jdbc(original), """
                CREATE TABLE "Mixed case" ("key" CHAR(2) BYTE DEFAULT X'0AFF' UNIQUE, WHO VARCHAR(32) DEFAULT USER,
                  WORD VARCHAR(9) DEFAULT 'NULL', SINCE TIMESTAMP DEFAULT '2020-01-02 03:04:05.123456', RATE FLOAT(5) DEFAULT -1E-9,
                  NR INTEGER DEFAULT SERIAL (100), INDENT VARCHAR(3) DEFAULT ' a')""", "CREATE VIEW RENAMED (A, B) AS SELECT WHO, WORD FROM \"Mixed case\"", "COMMIT");
        new CommandScope("generateChangelog")
                .addArgumentValue("database", original)
                .addArgumentValue(
                        "changelogFile", folder.resolve("generated.xml").toString())
                .setOutput(new ByteArrayOutputStream())
                .execute();

        // Liquibase leaves this out for every database that folds names to upper case.
        Path generated = folder.resolve("generated.xml");
        Files.writeString(
                generated,
                Files.readString(generated)
                        .replace(
                                "<databaseChangeLog ",
                                "<databaseChangeLog objectQuotingStrategy=\"QUOTE_ALL_OBJECTS\" "));
        Database copy = open(TestServer.urlOfNewSchema());
        new Liquibase("generated.xml", new DirectoryResourceAccessor(folder), copy).update();

        assertThat(catalog(copy)).containsExactlyInAnyOrderElementsOf(catalog(original));
        assertThat(Sql.value(jdbc(copy), "SELECT TICKETS.NEXTVAL FROM DUAL")).hasToString("100");
        Sql.execute(jdbc(copy), "INSERT INTO \"Mixed case\" (WORD) VALUES ('new')");
        assertThat(Sql.value(jdbc(copy), "SELECT CHR(NR) || INDENT FROM \"Mixed case\""))
                .isEqualTo("100 a");
        assertThat(Sql.column(jdbc(copy), "SELECT NAME FROM ACTIVE_USER")).isEmpty();
        Sql.execute(jdbc(original), "SELECT TICKETS.NEXTVAL FROM DUAL");
        DiffResult same = diff(original, copy);
        assertThat(same.getMissingObjects()).isEmpty();
        assertThat(same.getUnexpectedObjects()).isEmpty();
        assertThat(same.getChangedObjects(Column.class)).isEmpty();

        Sql.execute(
                jdbc(copy),
                "ALTER TABLE \"ORDER\" MODIFY (STATE VARCHAR(6))",
                "DROP INDEX SALE_WEIGHT ON \"ORDER\"",
                "CREATE TABLE EXTRA (N INTEGER)",
                "COMMIT");
        DiffResult changed = diff(original, copy);
        assertThat(changed.getChangedObjects(Column.class).keySet())
                .map(Column::getName)
                .containsExactly("STATE");
        assertThat(changed.getMissingObjects()).map(DatabaseObject::getName).contains("SALE_WEIGHT");
        assertThat(changed.getUnexpectedObjects(Table.class))
                .map(Table::getName)
                .containsExactly("EXTRA");
    }

    @Test
    void aFailedChangeSetIsUndoneAndDropAllEmptiesTheSchema() throws Exception {
        Database database = open(TestServer.urlOfNewSchema());
        Liquibase failing = changelog("failing.yaml", database);

        assertThatThrownBy(failing::update).hasMessageContaining("-1755");
        assertThat(catalog(database))
                .map(fact -> fact.toString().split(" ", 2)[0])
                .containsExactlyInAnyOrder("A_B.ID", "AXB.OTHER", "BASE.ID", "DERIVED.ID");

        failing.dropAll();
        assertThat(catalog(database)).isEmpty();
    }

    @Test
    void conditionsSeeWhatEarlierChangesHaveMade() throws Exception {
        Database database = open(TestServer.urlOfNewSchema());
        changelog("guarded.yaml", database).update();

        assertThat(Sql.column(jdbc(database), "SELECT ID FROM \"LOG\" WHERE \"DAY\" IS NOT NULL"))
                .containsExactly(7);
        assertThat(catalog(database)).contains("COUNTER 1 5");
    }

    @Test
    void whatTheKernelLacksIsRefused() throws Exception {
        Database database = open(TestServer.urlOfNewSchema());

        assertThatThrownBy(changelog("on-update.yaml", database)::update)
                .hasMessageContaining("SAP DB has no ON UPDATE CASCADE");
        assertThat(catalog(database)).isEmpty();
    }
}
