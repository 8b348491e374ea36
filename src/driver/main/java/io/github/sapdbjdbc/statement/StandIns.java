package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.SapDbError;
import io.github.sapdbjdbc.config.SqlMode;
import io.github.sapdbjdbc.error.SqlCode;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Literal;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The search for a text that describes a statement before its values are known. The kernel refuses markers in many
 * expressions and can crash over one, so a literal stands in for each. That text is parsed, and never executed.
 */
final class StandIns {
    static final Literal TEXT = Literal.of(" ");
    private static final Literal NUMBER = Literal.of(BigDecimal.ONE);

    private final SqlText sql;
    private final List<Literal> candidates;
    /** For each marker how many of its candidates have been tried. */
    private final int[] tried;
    /** For each marker the code with which the kernel has first refused it. */
    private final int[] refusals;

    StandIns(SqlText sql, SqlMode mode) {
        this.sql = sql;
        // The standard modes have only a subquery for NULL, over many of which the kernel can hang.
        candidates = mode.isStandard() ? List.of(TEXT, NUMBER) : List.of(Literal.NULL, TEXT, NUMBER);
        // Some of the other statements run when they are parsed.
        tried = sql.markers().stream()
                .mapToInt(marker -> marker.place().isInExpression() && sql.verb() != Verb.OTHER ? 1 : 0)
                .toArray();
        refusals = new int[tried.length];
    }

    FilledText text() {
        @Nullable Literal[] literals = new Literal[tried.length];
        for (int i = 0; i < tried.length; i++) {
            literals[i] = tried[i] == 0 ? null : candidates(i).get(tried[i] - 1);
        }
        return new FilledText(sql, literals);
    }

    /**
     * The text to try after that error; null if only the real values can tell whether the statement is valid.
     *
     * @throws SQLException the error itself, if the stand-ins are not its cause
     */
    @Nullable
    FilledText after(SQLException error) throws SQLException {
        int code = error.getErrorCode();
        if (code == SqlCode.UNTYPED_MARKER) {
            return null;
        }
        if (!mayBlameOperand(error) || IntStream.of(tried).sum() == 0) {
            throw error;
        }
        int blamed = blamedMarker(sql, error);
        if (blamed >= 0 && tried[blamed] > 0) {
            refusals[blamed] = refusals[blamed] == 0 ? code : refusals[blamed];
            if (++tried[blamed] <= candidates(blamed).size()) {
                return text();
            }
            if (code != refusals[blamed]) {
                return null;
            }
        }
        if (SqlCode.isGrammarError(code)) {
            throw error;
        }
        return null;
    }

    /** NULL goes with nearly any type, but would describe a result column as bytes. */
    private List<Literal> candidates(int marker) {
        return sql.markers().get(marker).place() == Place.SELECTED ? List.of(TEXT) : candidates;
    }

    static boolean mayBlameOperand(SQLException error) {
        int code = error.getErrorCode();
        return code == SqlCode.BAD_DESCRIPTION || (error instanceof SapDbError && SqlCode.mayBlameOperand(code));
    }

    /** The kernel points at an operand that it refuses, or at what follows it. -1 if that is no marker. */
    static int blamedMarker(SqlText sql, SQLException error) {
        int position = error instanceof SapDbError kernel ? kernel.getStatus().errorPosition() : 0;
        for (int i = 0; i < sql.markers().size(); i++) {
            Marker marker = sql.markers().get(i);
            if (position > marker.start()
                    && (position <= marker.end()
                            || sql.text()
                                    .substring(
                                            marker.end(),
                                            Math.min(position - 1, sql.text().length()))
                                    .isBlank())) {
                return i;
            }
        }
        return -1;
    }
}
