package io.github.sapdbjdbc.integrations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.github.sapdbjdbc.reliability.FaultProxy;
import io.github.sapdbjdbc.testing.Feature;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.Sql;
import io.github.sapdbjdbc.testing.TestServer;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.dao.RecoverableDataAccessException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlInOutParameter;
import org.springframework.jdbc.core.SqlOutParameter;
import org.springframework.jdbc.core.SqlParameter;
import org.springframework.jdbc.core.namedparam.MapSqlParameterSource;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.core.simple.SimpleJdbcCall;
import org.springframework.jdbc.core.simple.SimpleJdbcInsert;
import org.springframework.jdbc.core.support.SqlBinaryValue;
import org.springframework.jdbc.core.support.SqlCharacterValue;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

class SpringIT extends ToolTest {
    private DataSource dataSource;
    private JdbcTemplate jdbc;

    record Article(long id, String name, BigDecimal price) {}

    @BeforeEach
    void createTable() throws SQLException {
        Sql.table(connection, "ARTICLE", """
                ID FIXED(19) DEFAULT SERIAL PRIMARY KEY, NAME VARCHAR(20) NOT NULL UNIQUE,
                PRICE FIXED(9,2) CHECK (PRICE >= 0 OR PRICE IS NULL), ADDED TIMESTAMP,
                SOLD_OUT BOOLEAN, NOTES LONG, PHOTO LONG BYTE""");
        HikariDataSource pool = closing(new HikariDataSource());
        pool.setJdbcUrl(TestServer.url());
        pool.setMinimumIdle(0);
        dataSource = pool;
        jdbc = new JdbcTemplate(dataSource);
    }

    @Test
    void recipe() {
        long id = new SimpleJdbcInsert(dataSource)
                .withTableName("article")
                .usingGeneratedKeyColumns("id")
                .executeAndReturnKey(Map.of("name", "Pencil", "price", new BigDecimal("1.20")))
                .longValue();

        Article article = JdbcClient.create(dataSource)
                .sql("SELECT id, name, price FROM article WHERE id = :id")
                .param("id", id)
                .query(Article.class)
                .single();

        assertThat(article).isEqualTo(new Article(1, "Pencil", new BigDecimal("1.20")));
    }

    @Test
    void untypedValuesAndNullsComeBackAsTheyWent() {
        LocalDateTime added = LocalDateTime.parse("2024-03-31T02:30:00.123456");
        String insert = "INSERT INTO article (name, price, added, sold_out, notes, photo) VALUES (?, ?, ?, ?, ?, ?)";
        jdbc.update(insert, "full", 2.5, added, true, "notes", new byte[] {1, 0});
        jdbc.update(insert, "empty", null, null, null, null, null);

        assertThat(jdbc.queryForObject("SELECT added FROM article WHERE id = 1", LocalDateTime.class))
                .isEqualTo(added);
        assertThat(jdbc.queryForMap("SELECT price, sold_out, notes, photo FROM article WHERE name = ?", "full")
                        .values())
                .containsExactly(new BigDecimal("2.50"), true, "notes", new byte[] {1, 0});
        assertThat(jdbc.queryForMap("SELECT price, added, sold_out, notes, photo FROM article WHERE id = 2")
                        .values())
                .hasSize(5)
                .containsOnlyNulls();
    }

    @Test
    void untypedNullsCostNoRoundTrip() throws Exception {
        RoundTrips trips = countRoundTrips();
        JdbcTemplate counted = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
        String insert = "INSERT INTO article (name, price, added) VALUES (?, ?, ?)";
        counted.update(insert, "first", null, null);
        trips.take();

        counted.update(insert, "second", null, null);
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void namedParametersExpandListsAndReturnKeys() {
        NamedParameterJdbcTemplate named = new NamedParameterJdbcTemplate(jdbc);
        KeyHolder first = new GeneratedKeyHolder();
        KeyHolder second = new GeneratedKeyHolder();
        String insert = "INSERT INTO article (name) VALUES (:name)";
        named.update(insert, new MapSqlParameterSource("name", "a"), first);
        named.update(insert, new MapSqlParameterSource("name", "b"), second, new String[] {"id"});

        assertThat(first.getKey().longValue()).isEqualTo(1);
        assertThat(second.getKey().longValue()).isEqualTo(2);
        assertThat(named.queryForList(
                        "SELECT name FROM article WHERE id IN (:ids) AND (:name IS NULL OR name = :name)",
                        new MapSqlParameterSource("ids", List.of(2, 3)).addValue("name", null),
                        String.class))
                .containsExactly("b");
    }

    @Test
    void batchesCountEachRowAndReturnEachKey() {
        KeyHolder keys = new GeneratedKeyHolder();
        int[] inserted = new NamedParameterJdbcTemplate(jdbc)
                .batchUpdate(
                        "INSERT INTO article (name) VALUES (:name)",
                        Stream.of("a", "b", "c")
                                .map(name -> new MapSqlParameterSource("name", name))
                                .toArray(MapSqlParameterSource[]::new),
                        keys);
        int[] updated = jdbc.batchUpdate(
                "UPDATE article SET price = 1 WHERE id > ?",
                List.of(new Object[] {0}, new Object[] {3}, new Object[] {2}));

        assertThat(inserted).containsExactly(1, 1, 1);
        assertThat(keys.getKeyList())
                .extracting(key -> ((Number) key.get("ID")).intValue())
                .containsExactly(1, 2, 3);
        assertThat(updated).containsExactly(3, 0, 1);
        assertThat(jdbc.batchUpdate("DELETE FROM article WHERE id = 1", "DELETE FROM article"))
                .containsExactly(1, 2);
    }

    @Test
    void lobsOfManyPacketsAreStreamed() {
        String notes = "grün ".repeat(100_000) + "end";
        byte[] photo = new byte[500_000];
        new Random(1).nextBytes(photo);
        jdbc.update(
                "INSERT INTO article (name, notes, photo) VALUES ('a', ?, ?)",
                new SqlCharacterValue(new StringReader(notes), notes.length()),
                new SqlBinaryValue(new ByteArrayInputStream(photo), photo.length));

        assertThat(jdbc.queryForObject("SELECT notes FROM article", String.class))
                .isEqualTo(notes);
        assertThat(jdbc.queryForObject("SELECT photo FROM article", byte[].class))
                .isEqualTo(photo);
    }

    @Test
    void callsTakeDeclaredParameters() {
        Feature.FUNCTIONS.assume();
        String article = TestServer.schema() + ".ARTICLE";
        jdbc.execute("CREATE DBPROC RAISE_BY (IN STEP INTEGER, INOUT AMOUNT FIXED(9,2), OUT REMARK VARCHAR(10)) AS"
                + " SET AMOUNT = AMOUNT + STEP; SET REMARK = 'raised';");
        jdbc.execute("CREATE FUNCTION TWICE (N INTEGER) RETURNS INTEGER AS RETURN N * 2;");
        jdbc.execute("CREATE DBPROC NAMES_FROM (IN LOWEST INTEGER) RETURNS CURSOR AS"
                + " DECLARE :$CURSOR CURSOR FOR SELECT NAME FROM " + article + " WHERE ID >= :LOWEST ORDER BY ID;");
        insert("a", "b", "c");

        Map<String, Object> results = new SimpleJdbcCall(dataSource)
                .withProcedureName("raise_by")
                .withoutProcedureColumnMetaDataAccess()
                .declareParameters(
                        new SqlParameter("step", Types.INTEGER),
                        new SqlInOutParameter("amount", Types.DECIMAL),
                        new SqlOutParameter("remark", Types.VARCHAR))
                .execute(2, new BigDecimal("1.25"));

        assertThat(results).containsAllEntriesOf(Map.of("amount", new BigDecimal("3.25"), "remark", "raised"));
        assertThat(call().withFunctionName("twice")
                        .declareParameters(
                                new SqlOutParameter("result", Types.INTEGER), new SqlParameter("n", Types.INTEGER))
                        .executeFunction(Integer.class, 21))
                .isEqualTo(42);
        assertThat(call().withProcedureName("names_from")
                        .declareParameters(new SqlParameter("lowest", Types.INTEGER))
                        .returningResultSet("names", (row, number) -> row.getString(1))
                        .execute(2))
                .containsEntry("names", List.of("b", "c"));
    }

    @Test
    void aNestedTransactionRollsBackAlone() {
        TransactionTemplate nested = transaction();
        nested.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
        transaction().executeWithoutResult(outer -> {
            insert("before");
            assertThatThrownBy(() -> nested.executeWithoutResult(inner -> insert("undone", "before")))
                    .isInstanceOf(DuplicateKeyException.class);
            nested.executeWithoutResult(inner -> insert("kept"));
        });
        transaction().executeWithoutResult(outer -> {
            nested.executeWithoutResult(inner -> insert("undone with outer"));
            outer.setRollbackOnly();
        });

        assertThat(jdbc.queryForList("SELECT name FROM article ORDER BY id", String.class))
                .containsExactly("before", "kept");
    }

    @Test
    void aSerializableTransactionKeepsWritersOut() throws SQLException {
        insert("a");
        TransactionTemplate serializable = transaction();
        serializable.setIsolationLevel(TransactionDefinition.ISOLATION_SERIALIZABLE);
        serializable.setReadOnly(true);
        String lock = "LOCK (NOWAIT) TABLE article IN EXCLUSIVE MODE";
        JdbcTemplate other = new JdbcTemplate(new SingleConnectionDataSource(connection, true));

        serializable.executeWithoutResult(status -> {
            assertThat(jdbc.queryForList("SELECT name FROM article")).hasSize(1);
            assertThatThrownBy(() -> other.execute(lock)).isInstanceOf(CannotAcquireLockException.class);
        });
        other.execute(lock);
    }

    @Test
    void aTransactionTimeoutEndsALockWait() throws SQLException {
        insert("a");
        connection.setAutoCommit(false);
        Sql.execute(connection, "UPDATE article SET price = 1");
        TransactionTemplate impatient = transaction();
        impatient.setTimeout(1);

        assertThatThrownBy(() -> impatient.executeWithoutResult(status -> jdbc.update("UPDATE article SET price = 2")))
                .isInstanceOf(QueryTimeoutException.class);
        connection.commit();
        assertThat(jdbc.queryForObject("SELECT price FROM article", Integer.class))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            dao.DuplicateKeyException           | INSERT INTO article (id, name) VALUES (1, 'b')
            dao.DuplicateKeyException           | INSERT INTO article (name) VALUES ('a')
            dao.DataIntegrityViolationException | INSERT INTO article (name) VALUES (NULL)
            dao.DataIntegrityViolationException | UPDATE article SET price = -1
            dao.DataIntegrityViolationException | UPDATE article SET price = 100000000
            dao.DataIntegrityViolationException | UPDATE article SET name = 'more than twenty letters'
            jdbc.BadSqlGrammarException         | UPDATE nowhere SET price = 1
            jdbc.BadSqlGrammarException         | UPDATE article SET nothing = 1
            jdbc.BadSqlGrammarException         | UPDATE article WHERE
            """)
    void eachFailureHasItsException(String exception, String sql) throws ClassNotFoundException {
        insert("a");
        Class<?> expected = Class.forName("org.springframework." + exception);
        assertThatThrownBy(() -> jdbc.update(sql)).isExactlyInstanceOf(expected);
        assertThatThrownBy(() -> jdbc.batchUpdate("UPDATE article SET price = 1", sql))
                .isExactlyInstanceOf(expected);
    }

    @Test
    void aMissingParentAndADuplicateInABatchAreToldApart() throws SQLException {
        Sql.table(
                connection,
                "SALE",
                "ID INTEGER PRIMARY KEY, ARTICLE FIXED(19), FOREIGN KEY (ARTICLE) REFERENCES ARTICLE");
        insert("a");
        String insert = "INSERT INTO sale VALUES (?, ?)";

        assertThatThrownBy(() -> jdbc.batchUpdate(insert, List.of(new Object[] {1, 1}, new Object[] {2, 9})))
                .isExactlyInstanceOf(DataIntegrityViolationException.class);
        assertThatThrownBy(() -> jdbc.batchUpdate(insert, List.of(new Object[] {3, 1}, new Object[] {3, 1})))
                .isExactlyInstanceOf(DuplicateKeyException.class);
        jdbc.execute("DROP TABLE sale");
    }

    @Test
    void connectionFailuresAreToldApart() throws Exception {
        JdbcTemplate stranger = new JdbcTemplate(new DriverManagerDataSource(url, user, "wrong"));
        assertThatThrownBy(() -> stranger.execute("COMMIT")).isInstanceOf(CannotGetJdbcConnectionException.class);

        FaultProxy proxy = closing(new FaultProxy());
        Connection inTransaction = closing(DriverManager.getConnection(proxy.url("autocommit=false")));
        Connection committing = closing(DriverManager.getConnection(proxy.url("reconnect=false")));
        JdbcTemplate rolledBack = new JdbcTemplate(new SingleConnectionDataSource(inTransaction, true));
        JdbcTemplate inDoubt = new JdbcTemplate(new SingleConnectionDataSource(committing, true));
        rolledBack.update("INSERT INTO article (name) VALUES ('a')");
        proxy.cutAll();

        String delete = "DELETE FROM article";
        assertThatThrownBy(() -> rolledBack.update(delete)).isInstanceOf(RecoverableDataAccessException.class);
        assertThatThrownBy(() -> inDoubt.update(delete)).isInstanceOf(DataAccessResourceFailureException.class);
    }

    private void insert(String... names) {
        for (String name : names) {
            jdbc.update("INSERT INTO article (name) VALUES (?)", name);
        }
    }

    private SimpleJdbcCall call() {
        return new SimpleJdbcCall(dataSource).withSchemaName(TestServer.schema());
    }

    private TransactionTemplate transaction() {
        return new TransactionTemplate(new JdbcTransactionManager(dataSource));
    }
}
