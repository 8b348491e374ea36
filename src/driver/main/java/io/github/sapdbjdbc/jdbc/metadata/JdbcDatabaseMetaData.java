package io.github.sapdbjdbc.jdbc.metadata;

import io.github.sapdbjdbc.channel.Capability;
import io.github.sapdbjdbc.config.DriverVersion;
import io.github.sapdbjdbc.config.Options;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.Checks;
import io.github.sapdbjdbc.session.Session;
import io.github.sapdbjdbc.sql.FunctionEscapes;
import io.github.sapdbjdbc.sql.Names;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.RowIdLifetime;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Gives the constant answers, and hands each catalog call to the class that answers it. There are no catalogs, so those
 * arguments are ignored.
 */
public final class JdbcDatabaseMetaData implements DatabaseMetaData {
    /** Liquibase, Hibernate and EclipseLink recognise the database by this name, MaxDB too. */
    private static final String NAME = "SAP DB";
    /** What a request needs besides the statement's text. */
    private static final int REQUEST_OVERHEAD = 512;

    private final Connection connection;
    private final CatalogAccess access;
    private final Catalog catalog;
    private final Session session;
    private volatile @Nullable String productVersion;

    /** The connection is only what {@link #getConnection()} answers. */
    public JdbcDatabaseMetaData(Connection connection, Session session, CatalogAccess access) {
        this(
                connection,
                session,
                access,
                new Catalog(access::prepare, session.kernel(), session.format().floatAsDecimal()));
    }

    JdbcDatabaseMetaData(Connection connection, Session session, CatalogAccess access, Catalog catalog) {
        this.session = session;
        this.access = access;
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
        return access.resultOf(Schemas.list(catalog, NamePattern.like(schemaPattern)));
    }

    @Override
    public ResultSet getTableTypes() throws SQLException {
        return access.resultOf(Tables.types());
    }

    @Override
    public ResultSet getTables(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String tablePattern,
            String @Nullable [] types)
            throws SQLException {
        return access.resultOf(Tables.list(catalog, catalog.matching(schemaPattern, tablePattern), types));
    }

    @Override
    public ResultSet getColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String tablePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return access.resultOf(TableColumns.list(
                catalog, catalog.matching(schemaPattern, tablePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getPseudoColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String tablePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return access.resultOf(RowIdentifiers.pseudoColumns(
                catalog, catalog.matching(schemaPattern, tablePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getBestRowIdentifier(
            @Nullable String catalogName, @Nullable String schema, @Nullable String table, int scope, boolean nullable)
            throws SQLException {
        return access.resultOf(RowIdentifiers.best(catalog, catalog.named(schema, table)));
    }

    @Override
    public ResultSet getPrimaryKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return access.resultOf(PrimaryKeys.list(catalog, catalog.named(schema, table)));
    }

    @Override
    public ResultSet getImportedKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return access.resultOf(ForeignKeys.imported(catalog, catalog.named(schema, table)));
    }

    @Override
    public ResultSet getExportedKeys(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return access.resultOf(ForeignKeys.between(catalog, catalog.named(schema, table), Catalog.Scope.ALL));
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
        return access.resultOf(ForeignKeys.between(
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
        return access.resultOf(Indexes.list(catalog, catalog.named(schema, table), unique, approximate));
    }

    @Override
    public ResultSet getTablePrivileges(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String tablePattern)
            throws SQLException {
        return access.resultOf(Privileges.ofTables(catalog, catalog.matching(schemaPattern, tablePattern)));
    }

    @Override
    public ResultSet getColumnPrivileges(
            @Nullable String catalogName,
            @Nullable String schema,
            @Nullable String table,
            @Nullable String columnPattern)
            throws SQLException {
        return access.resultOf(
                Privileges.ofColumns(catalog, catalog.named(schema, table), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getProcedures(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String namePattern)
            throws SQLException {
        return access.resultOf(Routines.procedures(catalog, catalog.matching(schemaPattern, namePattern)));
    }

    @Override
    public ResultSet getProcedureColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String namePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return access.resultOf(RoutineParameters.ofProcedures(
                catalog, catalog.matching(schemaPattern, namePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getFunctions(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String namePattern)
            throws SQLException {
        return access.resultOf(Routines.functions(catalog, catalog.matching(schemaPattern, namePattern)));
    }

    @Override
    public ResultSet getFunctionColumns(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String namePattern,
            @Nullable String columnPattern)
            throws SQLException {
        return access.resultOf(RoutineParameters.ofFunctions(
                catalog, catalog.matching(schemaPattern, namePattern), NamePattern.like(columnPattern)));
    }

    @Override
    public ResultSet getTypeInfo() throws SQLException {
        return access.resultOf(TypeInfo.list(catalog, session.sqlMode()));
    }

    @Override
    public ResultSet getClientInfoProperties() throws SQLException {
        return access.resultOf(ClientInfoProperties.list());
    }

    @Override
    public ResultSet getCatalogs() throws SQLException {
        return access.resultOf(EmptyResults.catalogs());
    }

    @Override
    public ResultSet getVersionColumns(@Nullable String catalogName, @Nullable String schema, @Nullable String table)
            throws SQLException {
        return access.resultOf(EmptyResults.versionColumns());
    }

    @Override
    public ResultSet getUDTs(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String typePattern,
            int @Nullable [] types)
            throws SQLException {
        return access.resultOf(EmptyResults.userTypes());
    }

    @Override
    public ResultSet getSuperTypes(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String typePattern)
            throws SQLException {
        return access.resultOf(EmptyResults.superTypes());
    }

    @Override
    public ResultSet getSuperTables(
            @Nullable String catalogName, @Nullable String schemaPattern, @Nullable String tablePattern)
            throws SQLException {
        return access.resultOf(EmptyResults.superTables());
    }

    @Override
    public ResultSet getAttributes(
            @Nullable String catalogName,
            @Nullable String schemaPattern,
            @Nullable String typePattern,
            @Nullable String attributePattern)
            throws SQLException {
        return access.resultOf(EmptyResults.attributes());
    }

    /** As the vendor's driver has it: a quoted name keeps its quotes. */
    @Override
    public String getUserName() {
        String user = session.settings().get(Options.USER);
        return Names.isQuoted(user) ? user : Names.upperCase(user);
    }

    /** In a Unicode database, each character takes two bytes of the packet. */
    @Override
    public int getMaxStatementLength() {
        return (session.kernel().maxRequestLength() - 2 * REQUEST_OVERHEAD) / bytesPerCharacter();
    }

    private int bytesPerCharacter() {
        return session.kernel().unicode() ? 2 : 1;
    }

    @Override
    public String getURL() {
        return session.settings().url().toString();
    }

    @Override
    public String getDatabaseProductName() {
        return NAME;
    }

    @Override
    public String getDriverName() {
        return NAME;
    }

    @Override
    public int getDatabaseMajorVersion() {
        return session.kernel().major();
    }

    @Override
    public int getDatabaseMinorVersion() {
        return session.kernel().minor();
    }

    @Override
    public String getDriverVersion() {
        return DriverVersion.TEXT;
    }

    @Override
    public int getDriverMajorVersion() {
        return DriverVersion.MAJOR;
    }

    @Override
    public int getDriverMinorVersion() {
        return DriverVersion.MINOR;
    }

    @Override
    public int getJDBCMajorVersion() {
        return 4;
    }

    @Override
    public int getJDBCMinorVersion() {
        return 3;
    }

    /** This is about the database, whatever hint the connection was given. */
    @Override
    public boolean isReadOnly() {
        return false;
    }

    @Override
    public boolean usesLocalFiles() {
        return false;
    }

    @Override
    public boolean usesLocalFilePerTable() {
        return false;
    }

    /** Any privilege makes an object visible. */
    @Override
    public boolean allProceduresAreCallable() {
        return false;
    }

    @Override
    public boolean allTablesAreSelectable() {
        return false;
    }

    @Override
    public int getMaxColumnNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public int getMaxCursorNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public int getMaxProcedureNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public int getMaxSchemaNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public int getMaxTableNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public int getMaxUserNameLength() {
        return Names.MAX_LENGTH;
    }

    @Override
    public int getMaxCatalogNameLength() {
        return 0;
    }

    /** The kernel reads longer literals, but no CHAR or VARCHAR column holds them. */
    @Override
    public int getMaxBinaryLiteralLength() {
        return TypeInfo.MAX_STRING_BYTES;
    }

    @Override
    public int getMaxCharLiteralLength() {
        return TypeInfo.MAX_STRING_BYTES / bytesPerCharacter();
    }

    @Override
    public int getMaxColumnsInGroupBy() {
        return 128;
    }

    @Override
    public int getMaxColumnsInOrderBy() {
        return 128;
    }

    @Override
    public int getMaxColumnsInIndex() {
        return 16;
    }

    @Override
    public int getMaxColumnsInSelect() {
        return 1023;
    }

    /** One more with a primary key, which takes the place of the hidden SYSKEY. */
    @Override
    public int getMaxColumnsInTable() {
        return 1023;
    }

    @Override
    public int getMaxIndexLength() {
        return 1024;
    }

    @Override
    public int getMaxRowSize() {
        return session.kernel().has(Capability.WIDE_ROWS) ? 32767 : 8088;
    }

    @Override
    public boolean doesMaxRowSizeIncludeBlobs() {
        return false;
    }

    @Override
    public long getMaxLogicalLobSize() {
        return Integer.MAX_VALUE;
    }

    @Override
    public int getMaxTablesInSelect() {
        return session.kernel().has(Capability.WIDE_JOINS) ? 254 : 64;
    }

    /** Unknown: it is a parameter of the kernel that only a query would tell. */
    @Override
    public int getMaxConnections() {
        return 0;
    }

    @Override
    public int getMaxStatements() {
        return 0;
    }

    @Override
    public String getSQLKeywords() {
        return Keywords.of(session.sqlMode());
    }

    @Override
    public String getNumericFunctions() {
        return FunctionEscapes.NUMERIC;
    }

    @Override
    public String getStringFunctions() {
        return FunctionEscapes.STRING;
    }

    @Override
    public String getTimeDateFunctions() {
        return FunctionEscapes.TIME_DATE;
    }

    @Override
    public String getSystemFunctions() {
        return FunctionEscapes.SYSTEM;
    }

    @Override
    public String getIdentifierQuoteString() {
        return "\"";
    }

    @Override
    public String getSearchStringEscape() {
        return String.valueOf(NamePattern.ESCAPE);
    }

    @Override
    public String getExtraNameCharacters() {
        return "#@$";
    }

    @Override
    public String getSchemaTerm() {
        return "SCHEMA";
    }

    @Override
    public String getProcedureTerm() {
        return "DBPROC";
    }

    @Override
    public String getCatalogTerm() {
        return "DATABASE";
    }

    @Override
    public String getCatalogSeparator() {
        return ".";
    }

    @Override
    public boolean isCatalogAtStart() {
        return false;
    }

    @Override
    public boolean storesUpperCaseIdentifiers() {
        return true;
    }

    @Override
    public boolean supportsMixedCaseQuotedIdentifiers() {
        return true;
    }

    @Override
    public boolean storesLowerCaseIdentifiers() {
        return false;
    }

    @Override
    public boolean storesMixedCaseIdentifiers() {
        return false;
    }

    @Override
    public boolean supportsMixedCaseIdentifiers() {
        return false;
    }

    @Override
    public boolean storesUpperCaseQuotedIdentifiers() {
        return false;
    }

    @Override
    public boolean storesLowerCaseQuotedIdentifiers() {
        return false;
    }

    /** It would mean that the case of a quoted name does not matter. */
    @Override
    public boolean storesMixedCaseQuotedIdentifiers() {
        return false;
    }

    @Override
    public boolean nullsAreSortedHigh() {
        return true;
    }

    @Override
    public boolean nullPlusNonNullIsNull() {
        return true;
    }

    @Override
    public boolean nullsAreSortedLow() {
        return false;
    }

    @Override
    public boolean nullsAreSortedAtStart() {
        return false;
    }

    @Override
    public boolean nullsAreSortedAtEnd() {
        return false;
    }

    @Override
    public boolean supportsMinimumSQLGrammar() {
        return true;
    }

    @Override
    public boolean supportsCoreSQLGrammar() {
        return true;
    }

    @Override
    public boolean supportsANSI92EntryLevelSQL() {
        return true;
    }

    @Override
    public boolean supportsIntegrityEnhancementFacility() {
        return true;
    }

    /** That grammar has several statements in one text. */
    @Override
    public boolean supportsExtendedSQLGrammar() {
        return false;
    }

    @Override
    public boolean supportsANSI92IntermediateSQL() {
        return false;
    }

    @Override
    public boolean supportsANSI92FullSQL() {
        return false;
    }

    @Override
    public boolean supportsConvert() {
        return true;
    }

    @Override
    public boolean supportsConvert(int fromType, int toType) {
        return Conversions.exists(fromType, toType);
    }

    @Override
    public boolean supportsAlterTableWithAddColumn() {
        return true;
    }

    @Override
    public boolean supportsAlterTableWithDropColumn() {
        return true;
    }

    @Override
    public boolean supportsNonNullableColumns() {
        return true;
    }

    @Override
    public boolean supportsColumnAliasing() {
        return true;
    }

    @Override
    public boolean supportsTableCorrelationNames() {
        return true;
    }

    @Override
    public boolean supportsDifferentTableCorrelationNames() {
        return false;
    }

    @Override
    public boolean supportsExpressionsInOrderBy() {
        return true;
    }

    @Override
    public boolean supportsOrderByUnrelated() {
        return true;
    }

    @Override
    public boolean supportsGroupBy() {
        return true;
    }

    @Override
    public boolean supportsGroupByUnrelated() {
        return true;
    }

    @Override
    public boolean supportsGroupByBeyondSelect() {
        return true;
    }

    @Override
    public boolean supportsLikeEscapeClause() {
        return true;
    }

    @Override
    public boolean supportsOuterJoins() {
        return true;
    }

    @Override
    public boolean supportsLimitedOuterJoins() {
        return true;
    }

    @Override
    public boolean supportsFullOuterJoins() {
        return true;
    }

    @Override
    public boolean supportsUnion() {
        return true;
    }

    @Override
    public boolean supportsUnionAll() {
        return true;
    }

    @Override
    public boolean supportsSubqueriesInComparisons() {
        return true;
    }

    @Override
    public boolean supportsSubqueriesInExists() {
        return true;
    }

    @Override
    public boolean supportsSubqueriesInIns() {
        return true;
    }

    @Override
    public boolean supportsSubqueriesInQuantifieds() {
        return true;
    }

    @Override
    public boolean supportsCorrelatedSubqueries() {
        return true;
    }

    @Override
    public boolean supportsSelectForUpdate() {
        return true;
    }

    @Override
    public boolean supportsPositionedDelete() {
        return true;
    }

    @Override
    public boolean supportsPositionedUpdate() {
        return true;
    }

    @Override
    public boolean supportsStoredProcedures() {
        return true;
    }

    @Override
    public boolean supportsStoredFunctionsUsingCallSyntax() {
        return true;
    }

    @Override
    public boolean supportsSchemasInDataManipulation() {
        return true;
    }

    @Override
    public boolean supportsSchemasInProcedureCalls() {
        return true;
    }

    @Override
    public boolean supportsSchemasInTableDefinitions() {
        return true;
    }

    @Override
    public boolean supportsSchemasInIndexDefinitions() {
        return true;
    }

    @Override
    public boolean supportsSchemasInPrivilegeDefinitions() {
        return true;
    }

    @Override
    public boolean supportsCatalogsInDataManipulation() {
        return false;
    }

    @Override
    public boolean supportsCatalogsInProcedureCalls() {
        return false;
    }

    @Override
    public boolean supportsCatalogsInTableDefinitions() {
        return false;
    }

    @Override
    public boolean supportsCatalogsInIndexDefinitions() {
        return false;
    }

    @Override
    public boolean supportsCatalogsInPrivilegeDefinitions() {
        return false;
    }

    /** In this mode a definition commits, and a rollback leaves cursors open. */
    private boolean isOracleMode() {
        return session.sqlMode() == SqlMode.ORACLE;
    }

    @Override
    public boolean supportsTransactions() {
        return true;
    }

    @Override
    public boolean supportsMultipleTransactions() {
        return true;
    }

    @Override
    public boolean supportsSavepoints() {
        return true;
    }

    @Override
    public boolean supportsDataDefinitionAndDataManipulationTransactions() {
        return !isOracleMode();
    }

    @Override
    public boolean supportsDataManipulationTransactionsOnly() {
        return isOracleMode();
    }

    @Override
    public boolean dataDefinitionCausesTransactionCommit() {
        return isOracleMode();
    }

    @Override
    public boolean dataDefinitionIgnoredInTransactions() {
        return false;
    }

    @Override
    public int getDefaultTransactionIsolation() {
        return Connection.TRANSACTION_READ_COMMITTED;
    }

    @Override
    public boolean supportsTransactionIsolationLevel(int level) {
        return level == Connection.TRANSACTION_READ_UNCOMMITTED
                || level == Connection.TRANSACTION_READ_COMMITTED
                || level == Connection.TRANSACTION_REPEATABLE_READ
                || level == Connection.TRANSACTION_SERIALIZABLE;
    }

    @Override
    public boolean supportsOpenCursorsAcrossCommit() {
        return true;
    }

    @Override
    public boolean supportsOpenStatementsAcrossCommit() {
        return true;
    }

    @Override
    public boolean supportsOpenStatementsAcrossRollback() {
        return true;
    }

    @Override
    public boolean supportsOpenCursorsAcrossRollback() {
        return isOracleMode();
    }

    @Override
    public boolean autoCommitFailureClosesAllResultSets() {
        return false;
    }

    @Override
    public boolean supportsBatchUpdates() {
        return true;
    }

    @Override
    public boolean supportsNamedParameters() {
        return true;
    }

    @Override
    public boolean supportsGetGeneratedKeys() {
        return true;
    }

    /** Only the value of a serial column comes back. */
    @Override
    public boolean generatedKeyAlwaysReturned() {
        return false;
    }

    @Override
    public boolean supportsMultipleResultSets() {
        return false;
    }

    @Override
    public boolean supportsMultipleOpenResults() {
        return false;
    }

    @Override
    public boolean supportsStatementPooling() {
        return false;
    }

    @Override
    public boolean locatorsUpdateCopy() {
        return true;
    }

    @Override
    public int getSQLStateType() {
        return sqlStateSQL;
    }

    @Override
    public RowIdLifetime getRowIdLifetime() {
        return RowIdLifetime.ROWID_UNSUPPORTED;
    }

    @Override
    public int getResultSetHoldability() {
        return ResultSet.HOLD_CURSORS_OVER_COMMIT;
    }

    @Override
    public boolean supportsResultSetHoldability(int holdability) {
        return holdability == ResultSet.HOLD_CURSORS_OVER_COMMIT || holdability == ResultSet.CLOSE_CURSORS_AT_COMMIT;
    }

    @Override
    public boolean supportsResultSetType(int type) {
        return type == ResultSet.TYPE_FORWARD_ONLY
                || type == ResultSet.TYPE_SCROLL_INSENSITIVE
                || type == ResultSet.TYPE_SCROLL_SENSITIVE;
    }

    @Override
    public boolean supportsResultSetConcurrency(int type, int concurrency) {
        return supportsResultSetType(type)
                && (concurrency == ResultSet.CONCUR_READ_ONLY || concurrency == ResultSet.CONCUR_UPDATABLE);
    }

    @Override
    public boolean ownUpdatesAreVisible(int type) {
        return supportsResultSetType(type);
    }

    @Override
    public boolean ownDeletesAreVisible(int type) {
        return supportsResultSetType(type);
    }

    @Override
    public boolean ownInsertsAreVisible(int type) {
        return false;
    }

    @Override
    public boolean othersUpdatesAreVisible(int type) {
        return false;
    }

    @Override
    public boolean othersDeletesAreVisible(int type) {
        return false;
    }

    @Override
    public boolean othersInsertsAreVisible(int type) {
        return false;
    }

    @Override
    public boolean updatesAreDetected(int type) {
        return false;
    }

    @Override
    public boolean deletesAreDetected(int type) {
        return false;
    }

    @Override
    public boolean insertsAreDetected(int type) {
        return false;
    }

    @Override
    public <T> T unwrap(Class<T> type) throws SQLException {
        return Checks.unwrap(this, type);
    }

    @Override
    public boolean isWrapperFor(@Nullable Class<?> type) {
        return Checks.isWrapperFor(this, type);
    }
}
