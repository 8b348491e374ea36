package io.github.sapdbjdbc.liquibase;

import io.github.sapdbjdbc.SapDbDriver;
import io.github.sapdbjdbc.api.SapDbConnection;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import liquibase.CatalogAndSchema;
import liquibase.Scope;
import liquibase.database.AbstractJdbcDatabase;
import liquibase.database.DatabaseConnection;
import liquibase.database.jvm.JdbcConnection;
import liquibase.exception.DatabaseException;
import liquibase.exception.LiquibaseException;
import liquibase.exception.UnexpectedLiquibaseException;
import liquibase.snapshot.SnapshotControl;
import liquibase.statement.DatabaseFunction;
import liquibase.statement.SqlStatement;
import liquibase.statement.core.RawParameterizedSqlStatement;
import liquibase.structure.DatabaseObject;
import liquibase.structure.core.Index;
import liquibase.structure.core.Table;
import org.jspecify.annotations.Nullable;

/** SAP DB and MaxDB, which changelogs know as {@code dbms="maxdb"}. */
public final class SapDbDatabase extends AbstractJdbcDatabase {
    private static final String PRODUCT = "SAP DB";
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}#@$][\\p{L}\\p{N}_#@$]*");
    private static final Pattern VIEW_HEAD =
            Pattern.compile("(?is)^\\s*CREATE\\s+(OR\\s+REPLACE\\s+)?VIEW\\s+(\"[^\"]*\"|[^\"(\\s])+\\s+AS\\b\\s*");

    /** Liquibase calls it. */
    public SapDbDatabase() {
        unquotedObjectsAreUppercased = true;
        sequenceNextValueFunction = "%s.NEXTVAL";
        sequenceCurrentValueFunction = "%s.CURRVAL";
        // TIMESTAMP would do as well, but Liquibase takes a text that equals this function for a call of it.
        currentDateTimeFunction = "NOW()";
    }

    @Override
    public int getPriority() {
        return PRIORITY_DATABASE;
    }

    @Override
    public String getShortName() {
        return "maxdb";
    }

    @Override
    protected String getDefaultDatabaseProductName() {
        return PRODUCT;
    }

    @Override
    public boolean isCorrectDatabaseImplementation(DatabaseConnection connection) throws DatabaseException {
        return PRODUCT.equalsIgnoreCase(connection.getDatabaseProductName());
    }

    @Override
    public @Nullable String getDefaultDriver(String url) {
        return url.startsWith("jdbc:sapdb:") ? SapDbDriver.class.getName() : null;
    }

    @Override
    public Integer getDefaultPort() {
        return 7210;
    }

    /** The kernel has no catalogs, but Liquibase tells schemas apart only in a database that has. So there is one, unnamed. */
    @Override
    public boolean supportsCatalogInObjectName(Class<? extends DatabaseObject> type) {
        return false;
    }

    @Override
    public boolean supportsInitiallyDeferrableColumns() {
        return false;
    }

    @Override
    public boolean supportsTablespaces() {
        return false;
    }

    @Override
    public boolean supportsPrimaryKeyNames() {
        return false;
    }

    @Override
    public boolean supportsDropTableCascadeConstraints() {
        return true;
    }

    @Override
    public int getMaxFractionalDigitsForTimestamp() {
        return 6;
    }

    @Override
    public String getSystemSchema() {
        return "DOMAIN";
    }

    @Override
    protected SqlStatement getConnectionSchemaNameCallStatement() {
        return new RawParameterizedSqlStatement("SELECT CURRENT_SCHEMA FROM DUAL");
    }

    /** The kernel reserves many everyday words. A name in upper case and quotes is the same name, and never one of them. */
    @Override
    public @Nullable String escapeObjectName(@Nullable String name, Class<? extends DatabaseObject> type) {
        if (name == null) {
            return null;
        }
        String trimmed = name.trim();
        if (trimmed.matches("\"([^\"]|\"\")+\"")) {
            return trimmed;
        }
        return quoteObject(PLAIN_NAME.matcher(trimmed).matches() ? correctObjectName(trimmed, type) : trimmed, type);
    }

    /** An index belongs to its table. */
    @Override
    public @Nullable String escapeIndexName(String catalog, String schema, String index) {
        return escapeObjectName(index, Index.class);
    }

    /** So that Liquibase's look-ups take a name as it stands. */
    @Override
    public String escapeForLike(String name) {
        return name.replaceAll("[\\\\%_]", "\\\\$0");
    }

    @Override
    public @Nullable String getViewDefinition(CatalogAndSchema schema, String view) throws DatabaseException {
        List<String> found = column(
                "SELECT DEFINITION FROM DOMAIN.VIEWDEFS WHERE SCHEMANAME = ? AND VIEWNAME = ?",
                schema.customize(this).getSchemaName(),
                view);
        if (found.isEmpty()) {
            return null;
        }
        // The kernel adds the schema to each table, which would tie a copy of the view to it.
        String own = Pattern.quote(schema.customize(this).getSchemaName());
        String statement = found.get(0).replaceAll("('[^']*')|(?<![\\w.\"])(?:" + own + "|\"" + own + "\")\\.", "$1");
        Matcher head = VIEW_HEAD.matcher(statement);
        // A list of column names has a place only in the whole statement.
        return head.find() ? head.replaceFirst("") : "FULL_DEFINITION: " + statement;
    }

    /** A view takes the views that read it along, which Liquibase would then fail to drop. */
    @Override
    public void dropDatabaseObjects(CatalogAndSchema schema, @Nullable SnapshotControl control)
            throws LiquibaseException {
        String name = schema.customize(this).getSchemaName();
        String query = "SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TYPE = 'VIEW'";
        for (List<String> views = column(query, name); !views.isEmpty(); views = column(query, name)) {
            executor()
                    .execute(new RawParameterizedSqlStatement("DROP VIEW " + quoteObject(name, Table.class) + "."
                            + quoteObject(views.get(0), Table.class)));
        }
        super.dropDatabaseObjects(schema, control);
    }

    @Override
    public String generateDatabaseFunctionValue(DatabaseFunction function) {
        String call = super.generateDatabaseFunctionValue(function);
        return "CURRENT_DATE".equalsIgnoreCase(call)
                ? "CURDATE()"
                : "CURRENT_TIME".equalsIgnoreCase(call) ? "CURTIME()" : call;
    }

    /** Also true of a view. */
    boolean hasTable(@Nullable String schema, String table) {
        return !lookUp("SELECT TABLENAME FROM DOMAIN.TABLES WHERE SCHEMANAME = ? AND TABLENAME = ?", schema, table)
                .isEmpty();
    }

    List<String> foreignKeysOf(@Nullable String schema, String table, String column) {
        return lookUp(
                "SELECT FKEYNAME FROM DOMAIN.FOREIGNKEYCOLUMNS WHERE SCHEMANAME = ? AND TABLENAME = ? AND COLUMNNAME = ?",
                schema,
                table,
                column);
    }

    /** Takes names as a changelog has them. Without a connection it finds nothing. */
    private List<String> lookUp(String query, @Nullable String schema, String... names) {
        if (!(getConnection() instanceof JdbcConnection)) {
            return List.of();
        }
        Stream<String> stored = Stream.of(names).map(name -> correctObjectName(name, Table.class));
        try {
            return column(
                    query,
                    Stream.concat(
                                    Stream.of(new CatalogAndSchema(null, schema)
                                            .customize(this)
                                            .getSchemaName()),
                                    stored)
                            .toArray(String[]::new));
        } catch (DatabaseException e) {
            throw new UnexpectedLiquibaseException(e);
        }
    }

    /** Without a connection it is taken for a Unicode database. */
    boolean isUnicode() {
        try {
            return !(getConnection() instanceof JdbcConnection jdbc)
                    || jdbc.getUnderlyingConnection()
                            .unwrap(SapDbConnection.class)
                            .getServerInfo()
                            .unicode();
        } catch (SQLException e) {
            throw new UnexpectedLiquibaseException("Cannot find out whether the database is a Unicode database", e);
        }
    }

    /** Reads past Liquibase's executor, which only prints while a command shows its SQL. */
    List<String> column(String query, String... parameters) throws DatabaseException {
        Connection connection = getConnection().getUnderlyingConnection();
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setString(i + 1, parameters[i]);
            }
            List<String> values = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private liquibase.executor.Executor executor() {
        return Scope.getCurrentScope()
                .getSingleton(liquibase.executor.ExecutorService.class)
                .getExecutor("jdbc", this);
    }
}
