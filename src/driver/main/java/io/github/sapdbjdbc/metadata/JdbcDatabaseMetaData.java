package io.github.sapdbjdbc.metadata;

import io.github.sapdbjdbc.jdbc.JdbcConnection;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Hands each catalog call to the class that answers it. There are no catalogs, so those arguments are ignored. */
public final class JdbcDatabaseMetaData extends BehaviorFacts {
    private final JdbcConnection connection;
    private final Catalog catalog;
    private volatile @Nullable String productVersion;

    public JdbcDatabaseMetaData(JdbcConnection connection) {
        this(
                connection,
                new Catalog(
                        connection::prepareInternal,
                        connection.session().kernel(),
                        connection.session().format().floatAsDecimal()));
    }

    JdbcDatabaseMetaData(JdbcConnection connection, Catalog catalog) {
        super(connection.session());
        this.connection = connection;
        this.catalog = catalog;
    }

    @Override
    public Connection getConnection() {
        return connection;
    }

    @Override
    public String getDatabaseProductVersion() throws SQLException {
        String version = productVersion;
        if (version == null) {
            version = ProductVersion.read(catalog);
            productVersion = version;
        }
        return version;
    }

    @Override
    public ResultSet getSchemas() throws SQLException {
        return getSchemas(null, null);
    }

    @Override
    public ResultSet getSchemas(@Nullable String catalogName, @Nullable String schemaPattern) throws SQLException {
        return connection.resultOf(Schemas.list(catalog, NamePattern.like(schemaPattern)));
    }

    @Override
    public ResultSet getTableTypes() throws SQLException {
        return connection.resultOf(Tables.types());
    }

    @Override
    public ResultSet getTables(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String tablePattern,
            String @Nullable [] types)
            throws SQLException {
        return connection.resultOf(Tables.list(catalog, catalog.matching(schemaPattern, tablePattern), types));
    }

    @Override
    public ResultSet getColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String tablePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return connection.resultOf(TableColumns.list(
                catalog, catalog.matching(schemaPattern, tablePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getPseudoColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String tablePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return connection.resultOf(RowIdentifiers.pseudoColumns(
                catalog, catalog.matching(schemaPattern, tablePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getBestRowIdentifier(
            @Nullable String catalogName, @Nullable String schema, @Nullable String table, int scope, boolean nullable)
            throws SQLException {
        return connection.resultOf(RowIdentifiers.best(catalog, catalog.named(schema, table)));
    }

    @Override
    public ResultSet getPrimaryKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return connection.resultOf(PrimaryKeys.list(catalog, catalog.named(schema, table)));
    }

    @Override
    public ResultSet getImportedKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return connection.resultOf(ForeignKeys.imported(catalog, catalog.named(schema, table)));
    }

    @Override
    public ResultSet getExportedKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return connection.resultOf(ForeignKeys.between(catalog, catalog.named(schema, table), Catalog.Scope.ALL));
    }

    @Override
    public ResultSet getCrossReference(
            @Nullable String parentCatalog,
            @Nullable String parentSchema,
            @Nullable String parentTable,
            @Nullable String foreignCatalog,
            @Nullable String foreignSchema,
            @Nullable String foreignTable)
            throws SQLException {
        return connection.resultOf(ForeignKeys.between(
                catalog, catalog.named(parentSchema, parentTable), catalog.named(foreignSchema, foreignTable)));
    }

    @Override
    public ResultSet getIndexInfo(
            @Nullable String catalogName,
            @Nullable String schema,
            @Nullable String table,
            boolean unique,
            boolean approximate)
            throws SQLException {
        return connection.resultOf(Indexes.list(catalog, catalog.named(schema, table), unique, approximate));
    }

    @Override
    public ResultSet getTablePrivileges(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String tablePattern)
            throws SQLException {
        return connection.resultOf(Privileges.ofTables(catalog, catalog.matching(schemaPattern, tablePattern)));
    }

    @Override
    public ResultSet getColumnPrivileges(
            @Nullable String catalogName,
            @Nullable String schema,
            @Nullable String table,
            @Nullable String columnPattern)
            throws SQLException {
        return connection.resultOf(
                Privileges.ofColumns(catalog, catalog.named(schema, table), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getProcedures(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String namePattern)
            throws SQLException {
        return connection.resultOf(Routines.procedures(catalog, catalog.matching(schemaPattern, namePattern)));
    }

    @Override
    public ResultSet getProcedureColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String namePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return connection.resultOf(RoutineParameters.ofProcedures(
                catalog, catalog.matching(schemaPattern, namePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getFunctions(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String namePattern)
            throws SQLException {
        return connection.resultOf(Routines.functions(catalog, catalog.matching(schemaPattern, namePattern)));
    }

    @Override
    public ResultSet getFunctionColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String namePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return connection.resultOf(RoutineParameters.ofFunctions(
                catalog, catalog.matching(schemaPattern, namePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getTypeInfo() throws SQLException {
        return connection.resultOf(TypeInfo.list(catalog, session.sqlMode()));
    }

    @Override
    public ResultSet getClientInfoProperties() throws SQLException {
        return connection.resultOf(ClientInfoProperties.list());
    }

    @Override
    public ResultSet getCatalogs() throws SQLException {
        return connection.resultOf(EmptyResults.catalogs());
    }

    @Override
    public ResultSet getVersionColumns(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return connection.resultOf(EmptyResults.versionColumns());
    }

    @Override
    public ResultSet getUDTs(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String typePattern,
            int @Nullable [] types)
            throws SQLException {
        return connection.resultOf(EmptyResults.userTypes());
    }

    @Override
    public ResultSet getSuperTypes(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String typePattern)
            throws SQLException {
        return connection.resultOf(EmptyResults.superTypes());
    }

    @Override
    public ResultSet getSuperTables(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String tablePattern)
            throws SQLException {
        return connection.resultOf(EmptyResults.superTables());
    }

    @Override
    public ResultSet getAttributes(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String typePattern,
            @Nullable String attributePattern)
            throws SQLException {
        return connection.resultOf(EmptyResults.attributes());
    }
}
