package io.github.sapdbjdbc.sql;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A statement ready to be sent, and the little that the driver has to know about it. Immutable. */
public final class SqlText {
    private static final Set<String> CATALOG_DDL = Set.of("CREATE", "ALTER", "DROP", "RENAME");
    private static final Set<String> RELATING_ROWS = Set.of(
            "ORDER",
            "GROUP",
            "HAVING",
            "DISTINCT",
            "TOP",
            "LIMIT",
            "ROWNO",
            "ROWNUM",
            "COUNT",
            "SUM",
            "AVG",
            "MIN",
            "MAX",
            "STDDEV",
            "VARIANCE",
            "CONNECT",
            "OR",
            "NOT");
    private static final Set<String> OTHER_DDL = Set.of("GRANT", "REVOKE", "ANALYZE", "CHECK", "TRUNCATE", "UPDATE");

    private final String text;
    private final Verb verb;
    private final String firstWord;
    private final boolean changesCatalog;
    private final List<Marker> markers;
    private final boolean sound;
    private final int parameterCount;
    private final @Nullable Insertion insertion;
    private final @Nullable Paging paging;
    private final int secretStart;
    private @Nullable String currentOf;
    private boolean limited;
    private boolean hasSetOperator;
    private boolean relatesRows;
    private boolean forUpdate;
    private boolean forReuse;
    private boolean selectsInto;
    private boolean withCommit;

    private SqlText(Tokens tokens, @Nullable List<MarkerOrigin> origins, int maxMarkers) throws SQLException {
        text = tokens.text();
        verb = Verb.of(tokens);
        firstWord = Names.upperCase(tokens.get(0).text());
        changesCatalog = CATALOG_DDL.contains(firstWord) && !tokens.get(1).is("SESSION");
        markers = Markers.of(tokens, verb, origins);
        if (markers.size() > maxMarkers) {
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "the statement has " + markers.size() + " markers; the limit is " + maxMarkers);
        }
        sound = markers.stream().allMatch(marker -> marker.place().isSound());
        parameterCount = markers.stream().mapToInt(Marker::parameter).max().orElse(-1) + 1;
        insertion = verb == Verb.INSERT ? Insertion.of(tokens) : null;
        paging = verb.isQuery() ? Paging.of(tokens, markers) : null;
        secretStart = Secrets.start(tokens);
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            limited |= token.is("LIMIT") || token.is("TOP");
            relatesRows |= token.isOneOf(RELATING_ROWS) || (i > 0 && token.is("SELECT"));
            hasSetOperator |= token.isOneOf(Keywords.SET_OPERATORS);
            forUpdate |= token.is("FOR") && tokens.get(i + 1).is("UPDATE");
            forReuse |= token.is("FOR") && tokens.get(i + 1).is("REUSE");
            selectsInto |= verb == Verb.SELECT && token.is("INTO");
            if (token.is("CURRENT")
                    && tokens.get(i + 1).is("OF")
                    && tokens.get(i + 2).isName()) {
                currentOf = tokens.get(i + 2).name();
            }
            withCommit |=
                    verb == Verb.CALL && token.is("WITH") && tokens.get(i + 1).is("COMMIT");
        }
    }

    public static SqlText of(String sql, Dialect dialect) throws SQLException {
        if (sql.length() > Translator.MAX_LENGTH) {
            // Its tokens alone could fill the heap.
            throw Errors.of(
                    SqlState.STATEMENT_TOO_COMPLEX,
                    "a statement of " + sql.length() + " characters is longer than any packet");
        }
        Tokens tokens = new Tokens(sql).withPlainComments();
        if (Verb.of(tokens) == Verb.CREATE_ROUTINE) {
            return new SqlText(tokens, null, dialect.maxMarkers());
        }
        Translator translator = new Translator(tokens, dialect);
        String text = translator.translate();
        return new SqlText(
                text.equals(tokens.text()) ? tokens : new Tokens(text), translator.origins(), dialect.maxMarkers());
    }

    /** The statement with a clause added at its end. The clause has no markers. */
    public SqlText append(String clause) throws SQLException {
        return insert(text.length(), " " + clause);
    }

    /** The statement with some text that has no markers put in at that place. */
    SqlText insert(int at, String addition) throws SQLException {
        return new SqlText(
                new Tokens(text.substring(0, at) + addition + text.substring(at)),
                markers.stream().map(Marker::origin).toList(),
                markers.size());
    }

    public String text() {
        return text;
    }

    public Verb verb() {
        return verb;
    }

    public List<Marker> markers() {
        return markers;
    }

    /** Whether every marker stands in a place where the kernel can be trusted with it. */
    public boolean isSound() {
        return sound;
    }

    public int parameterCount() {
        return parameterCount;
    }

    /** For each parameter the name of its marker, in upper case and without the colon; empty for {@code ?}. */
    public List<String> parameterNames() {
        String[] names = new String[parameterCount];
        Arrays.fill(names, "");
        for (Marker marker : markers) {
            names[marker.parameter()] = Names.upperCase(marker.name());
        }
        return List.of(names);
    }

    /** Whether LIMIT or TOP stands anywhere in it. */
    public boolean isLimited() {
        return limited;
    }

    /** Whether it sorts, merges or counts rows, or has a subquery. A mass command would do that across its sets. */
    public boolean relatesRows() {
        return relatesRows;
    }

    public boolean hasSetOperator() {
        return hasSetOperator;
    }

    public @Nullable Paging paging() {
        return paging;
    }

    public boolean isForUpdate() {
        return forUpdate;
    }

    /** The cursor of a positioned UPDATE or DELETE. */
    public @Nullable String currentOf() {
        return currentOf;
    }

    public boolean isForReuse() {
        return forReuse;
    }

    public boolean selectsInto() {
        return selectsInto;
    }

    /** Whether an INSERT may pass over its row. */
    public boolean skipsDuplicates() {
        return insertion != null && insertion.ignoresDuplicates();
    }

    /** Whether the statement is DDL that can change what another statement means. */
    public boolean changesCatalog() {
        return changesCatalog;
    }

    /** Whether ORACLE mode ends the transaction for it. */
    public boolean isDdl() {
        return changesCatalog || (verb == Verb.OTHER && OTHER_DDL.contains(firstWord));
    }

    /** In ORACLE mode DDL commits too. */
    public boolean commits(boolean oracleMode) {
        return firstWord.equals("COMMIT") || withCommit || (oracleMode && isDdl());
    }

    /** Whether every successful execution inserts exactly one row. */
    public boolean insertsOneRow() {
        return insertion != null && insertion.oneRow();
    }

    public boolean insertsValues() {
        return insertion != null && insertion.hasValues();
    }

    /** Whether it is an INSERT whose values are all markers or simple literals. */
    public boolean insertsPlainValues() {
        return insertion != null && insertion.plainValues();
    }

    /** Whether an INSERT leaves that column to its default. */
    public boolean insertOmits(String column) {
        return insertion != null
                && !insertion.columns().isEmpty()
                && !insertion.columns().contains(column);
    }

    public @Nullable TableName insertTarget() {
        return insertion == null ? null : insertion.table();
    }

    public boolean holdsSecret() {
        return secretStart >= 0;
    }

    /** The text without any password in it, fit for a log. */
    @Override
    public String toString() {
        return holdsSecret() ? text.substring(0, secretStart) + " ***" : text;
    }
}
