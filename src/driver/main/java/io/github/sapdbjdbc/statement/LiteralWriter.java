package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.error.Errors;
import io.github.sapdbjdbc.error.SqlState;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.FilledText;
import io.github.sapdbjdbc.sql.Literal;
import io.github.sapdbjdbc.sql.Marker;
import io.github.sapdbjdbc.sql.Place;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.sql.Verb;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Literals;
import io.github.sapdbjdbc.value.SlotConversion;
import java.math.BigDecimal;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the values of one execution into the text of its statement. It makes no request. */
final class LiteralWriter {
    private final CachedQuery query;
    private final SqlText sql;
    private final Argument[] arguments;
    private final Literals literals;
    private final SlotConversion conversion;
    private final boolean allowed;
    private final int maxLength;
    private boolean converted;

    LiteralWriter(LiteralRules rules, PreparedQuery prepared, Argument[] arguments) {
        this.arguments = arguments;
        query = prepared.query();
        sql = query.sql();
        literals = new Literals(prepared.preparer().sqlMode());
        conversion = new SlotConversion(rules.format(), rules.text().isUnicode());
        allowed = rules.allowed();
        maxLength = rules.text().maxFilledLength();
    }

    /**
     * Leaves as few markers as it can, so that the statement can go as one request.
     *
     * @param described null if the types of the markers are not known; those in sound places then stay
     */
    FilledText write(@Nullable ServerStatement described, Typing typing) throws SQLException {
        // A call is parsed in any case.
        FilledText text = write(described, typing, sql.verb() == Verb.CALL);
        return text.text().length() <= maxLength ? text : write(described, typing, true);
    }

    /** The value as it is written where its marker has no type. */
    Literal untyped(Marker marker) throws SQLException {
        return Objects.requireNonNull(literal(marker, null, Typing.MARKER));
    }

    /** With the types that this sort of values has needed before. */
    FilledText write(@Nullable ServerStatement described) throws SQLException {
        Typing typing = query.typingFor(arguments);
        ServerStatement typed = described != null && typing != Typing.OWN ? described.withExpressionTypes() : null;
        return typed == null ? write(described, Typing.OWN) : write(typed, typing);
    }

    /**
     * Whether the type of a marker in an expression is needed at once: to bind a value that has no literal, or to tell
     * whether text meets an ASCII column whose code page the kernel does not know.
     */
    boolean needsExpressionTypes() throws SQLException {
        for (Marker marker : sql.markers()) {
            Argument value = arguments[marker.parameter()];
            if (marker.place().isInExpression()
                    && marker.neighbour() != Marker.Neighbour.NULL_TEST
                    && (literals.mustBind(value) || conversion.dependsOnCodePage(value))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the last text depends on a marker's type, and so is right only while the description is. */
    boolean hasConverted() {
        return converted;
    }

    private FilledText write(@Nullable ServerStatement described, Typing typing, boolean bindsWhatFits)
            throws SQLException {
        converted = false;
        @Nullable Literal[] written = new Literal[sql.markers().size()];
        for (int i = 0; i < written.length; i++) {
            Marker marker = sql.markers().get(i);
            if (stays(marker, described, bindsWhatFits)) {
                continue;
            }
            try {
                written[i] = literal(marker, described, typing);
            } catch (SQLException e) {
                throw Errors.about("parameter " + (marker.parameter() + 1), e);
            }
            if (written[i] != null && !allowed) {
                throw Errors.unsupported("parameter " + (marker.parameter() + 1)
                        + " has to be written into the statement, since the kernel mishandles a marker for that value"
                        + " in that place; the option writeLiterals=false forbids it");
            }
        }
        return new FilledText(sql, written);
    }

    private boolean stays(Marker marker, @Nullable ServerStatement described, boolean bindsWhatFits)
            throws SQLException {
        Place place = marker.place();
        if (described == null || place == Place.OUTPUT) {
            return place.isSound();
        }
        Slot slot = described.slot(marker);
        if (slot == null || slot.isOutput() || slot.type().isLong()) {
            return slot != null;
        }
        return (bindsWhatFits || !allowed)
                && place.isSound()
                && described.inputs().binds(marker, arguments);
    }

    /** Null if the value has no literal, and is bound instead. */
    private @Nullable Literal literal(Marker marker, @Nullable ServerStatement described, Typing typing)
            throws SQLException {
        Argument given = arguments[marker.parameter()];
        Place place = marker.place();
        if (place == Place.ROW_LIMIT) {
            return Literal.of(BigDecimal.valueOf(RowLimits.valueOf(marker, sql, arguments)));
        }
        Codec codec = described == null ? null : described.inputs().codec(marker);
        Argument value = given;
        if (codec != null
                && (!place.isInExpression()
                        || typing != Typing.OWN
                        || (codec.slot().type().isText() && conversion.dependsOnCodePage(given)))) {
            boolean keepsDates = place.isInExpression() && typing == Typing.MARKER_BUT_FOR_DATES;
            value = convert(given, codec, place, keepsDates);
            converted |= !value.equals(given);
        } else if (place == Place.IN_REPLACE && typing != Typing.OWN) {
            value = conversion.toText(given);
        }
        if (marker.origin().takesDateAsText() && !value.hasValue()) {
            return Literal.NULL_TIMESTAMP;
        }
        if ((marker.origin().takesDateAsText() && value.isDateOrTime())
                || (place.isInExpression() && value.isAsciiBytes())) {
            value = conversion.toText(value);
        }
        Literal literal =
                literals.of(place == Place.ASSIGNED || place == Place.COMPARED ? Literals.significant(value) : value);
        if ((place == Place.ASSIGNED || place == Place.SELECTED) && !value.hasValue()) {
            // Here even the standard modes have the word.
            return Literal.NULL;
        }
        if (literal == null && value.hasValue() && marker.neighbour() == Marker.Neighbour.NULL_TEST) {
            return Literal.of(BigDecimal.ONE);
        }
        return literal != null || codec != null ? literal : literals.substitute(value);
    }

    /** What cannot be stored is refused here, since the kernel would not name the parameter. No message has the value. */
    private Argument convert(Argument given, Codec codec, Place place, boolean keepsDates) throws SQLException {
        try {
            if (place == Place.ASSIGNED) {
                SlotConversion.stored(given, codec);
            }
            return conversion.convert(given, codec, keepsDates);
        } catch (SQLDataException e) {
            String state = String.valueOf(e.getSQLState());
            throw state.equals(SqlState.TOO_LONG) || state.equals(SqlState.CHARACTER_NOT_STORABLE)
                    ? e
                    : Errors.data(
                            state,
                            (state.equals(SqlState.OUT_OF_RANGE)
                                            ? "the value is outside the range of "
                                            : "the value cannot be converted to ")
                                    + codec.declaration());
        }
    }
}
