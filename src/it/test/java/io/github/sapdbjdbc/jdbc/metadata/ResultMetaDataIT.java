package io.github.sapdbjdbc.jdbc.metadata;

import static io.github.sapdbjdbc.testing.Sql.execute;
import static io.github.sapdbjdbc.testing.Sql.table;
import static io.github.sapdbjdbc.testing.Sql.value;
import static java.sql.ResultSetMetaData.columnNoNulls;
import static java.sql.ResultSetMetaData.columnNullable;
import static java.sql.ResultSetMetaData.columnNullableUnknown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.github.sapdbjdbc.api.Field;
import io.github.sapdbjdbc.api.SapDbConnection;
import io.github.sapdbjdbc.testing.ConnectedTest;
import io.github.sapdbjdbc.testing.RoundTrips;
import io.github.sapdbjdbc.testing.TestServer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What tools build a table from when they copy a result. */
class ResultMetaDataIT extends ConnectedTest {
    private static final String OUTER_JOIN = "SELECT L.N FROM SALE S LEFT JOIN SALE_LINE L ON S.ID = L.ID";

    @BeforeEach
    void createTables() throws SQLException {
        table(
                connection,
                "SALE",
                "ID INTEGER DEFAULT SERIAL PRIMARY KEY, N INTEGER NOT NULL, TOTAL FIXED(9,2), RATE FLOAT(20), MADE TIMESTAMP");
        table(connection, "SALE_LINE", "ID INTEGER PRIMARY KEY, N INTEGER NOT NULL");
        execute(connection, "INSERT INTO SALE (N, TOTAL) VALUES (1, 35.75)", "CREATE VIEW SALE_VIEW AS " + OUTER_JOIN);
    }

    private ResultSetMetaData columnsOf(String query) throws SQLException {
        return connection.createStatement().executeQuery(query).getMetaData();
    }

    private List<Field> described(String query) throws SQLException {
        return connection.unwrap(SapDbConnection.class).describe(query).columns();
    }

    /** For each column its schema and table, with ! if it is not null and + if it is serial. */
    private static List<String> origins(ResultSetMetaData columns) throws SQLException {
        List<String> origins = new ArrayList<>();
        for (int i = 1; i <= columns.getColumnCount(); i++) {
            origins.add(columns.getSchemaName(i).replace(TestServer.schema(), "S") + "." + columns.getTableName(i)
                    + (columns.isNullable(i) == columnNoNulls ? "!" : "") + (columns.isAutoIncrement(i) ? "+" : ""));
        }
        return origins;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OUTER_JOIN,
                "SELECT L.N FROM SALE_LINE L RIGHT JOIN SALE S ON S.ID = L.ID",
                "SELECT * FROM (" + OUTER_JOIN + ") J",
                "SELECT N FROM SALE_VIEW",
                "SELECT N FROM SALE_LINE UNION ALL SELECT N FROM SALE_VIEW",
                "SELECT CASE WHEN N = 5 THEN N END FROM SALE",
                "SELECT CASE WHEN N = 5 THEN N END N FROM SALE",
                "SELECT MAX(N) N FROM SALE_LINE"
            })
    void aColumnThatHoldsNullIsNotCalledNotNull(String query) throws SQLException {
        assertThat(value(connection, query)).isNull();
        assertThat(columnsOf(query).isNullable(1)).isNotEqualTo(columnNoNulls);
        assertThat(connection.prepareStatement(query).getMetaData().isNullable(1))
                .isNotEqualTo(columnNoNulls);
        assertThat(described(query)).extracting(Field::nullable).containsExactly(true);
    }

    @Test
    void theCatalogDoesNotCallAViewsColumnNotNull() throws SQLException {
        assertThat(Results.rows(
                        connection.getMetaData().getColumns(null, TestServer.schema(), "SALE_VIEW", null), "NULLABLE"))
                .containsExactly(String.valueOf(columnNullableUnknown));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlmode=INTERNAL", "sqlmode=ORACLE", "sqlmode=ANSI", "autocommit=false"})
    void aQueryOfOneTableNamesItAndItsSerialColumn(String option) throws SQLException {
        connection = connect(option);
        assertThat(origins(columnsOf("SELECT * FROM SALE")))
                .containsExactly("S.SALE!+", "S.SALE!", "S.SALE", "S.SALE", "S.SALE");
        assertThat(origins(columnsOf("SELECT X.ID K, ID + 1, TOTAL FROM " + TestServer.schema() + ".SALE X")))
                .containsExactly("S.SALE!+", ".", "S.SALE");
        assertThat(origins(columnsOf("SELECT DISTINCT N FROM SALE"))).containsExactly("S.SALE!");
        assertThat(origins(columnsOf("SELECT N, SUM(ID) ID FROM SALE GROUP BY N")))
                .containsExactly("S.SALE!", ".");
        assertThat(origins(columnsOf("SELECT * FROM SALE_VIEW"))).containsExactly("S.SALE_VIEW");
        assertThat(origins(columnsOf("SELECT S.ID FROM SALE S, SALE_LINE L"))).containsExactly(".");
    }

    @Test
    void aLabelThatNamesAnotherColumnHasNoTable() throws SQLException {
        assertThat(origins(columnsOf("SELECT N TOTAL, TOTAL N FROM SALE"))).containsExactly(".!", ".");
    }

    @Test
    void anUpdatableResultHasTheSameOrigins() throws SQLException {
        PreparedStatement query = connection.prepareStatement(
                "SELECT N, ID FROM SALE", ResultSet.TYPE_SCROLL_SENSITIVE, ResultSet.CONCUR_UPDATABLE);
        assertThat(origins(query.getMetaData())).containsExactly("S.SALE!", "S.SALE!+");
        assertThat(origins(query.executeQuery().getMetaData())).containsExactly("S.SALE!", "S.SALE!+");
    }

    @Test
    void aTableIsLookedUpInTheSchemaOfItsStatement() throws SQLException {
        PreparedStatement query = connection.prepareStatement("SELECT ID FROM SALE");
        ResultSetMetaData prepared = query.getMetaData();
        ResultSetMetaData executed = columnsOf("SELECT ID FROM SALE");
        connection.setSchema("DOMAIN");
        assertThat(origins(prepared)).containsExactly("S.SALE!+");
        assertThat(origins(executed)).containsExactly("S.SALE!+");
    }

    @Test
    void onlyThoseWhoAskPayAndOnlyOnce() throws Exception {
        RoundTrips trips = countRoundTrips();
        origins(columnsOf("SELECT ID FROM SALE_LINE"));
        PreparedStatement query = connection.prepareStatement("SELECT ID, TOTAL FROM SALE");
        trips.take();
        ResultSetMetaData columns = query.executeQuery().getMetaData();
        assertThat(List.of(columns.getColumnName(1), columns.getScale(2), columns.isNullable(2)))
                .containsExactly("ID", 2, columnNullable);
        assertThat(trips.take()).isEqualTo(1);
        assertThat(origins(columns)).containsExactly("S.SALE!+", "S.SALE");
        assertThat(trips.take()).isEqualTo(1);
        assertThat(origins(query.executeQuery().getMetaData())).containsExactly("S.SALE!+", "S.SALE");
        assertThat(trips.take()).isEqualTo(1);
    }

    @Test
    void originsFollowATableThatAnotherSessionReplaces() throws SQLException {
        PreparedStatement query = connection.prepareStatement("SELECT ID FROM SALE");
        assertThat(origins(query.executeQuery().getMetaData())).containsExactly("S.SALE!+");
        table(connect(), "SALE", "ID INTEGER PRIMARY KEY");
        assertThat(origins(query.executeQuery().getMetaData())).containsExactly("S.SALE!");
    }

    @Test
    void aClosedConnectionLeavesThemUnknown() throws SQLException {
        ResultSetMetaData columns = columnsOf("SELECT ID FROM SALE");
        connection.close();
        assertThat(origins(columns)).containsExactly(".");
    }

    @Test
    void fractionsHaveAScale() throws SQLException {
        connection = connect("floatAsDecimal=true");
        String query = "SELECT SUM(TOTAL), RATE, MADE FROM SALE GROUP BY RATE, MADE";
        ResultSetMetaData columns = columnsOf(query);
        assertThat(List.of(
                        columns.getPrecision(1),
                        columns.getScale(1),
                        columns.getPrecision(2),
                        columns.getScale(2),
                        columns.getScale(3)))
                .containsExactly(38, 18, 38, 18, 6);
        assertThat(described(query))
                .extracting(Field::length, Field::scale)
                .containsExactly(tuple(38, 18), tuple(38, 18), tuple(26, 6));
        assertThat(Results.rows(
                        connection.getMetaData().getColumns(null, TestServer.schema(), "SALE", null), "DECIMAL_DIGITS"))
                .containsExactly("0", "0", "2", "18", "6");
    }
}
