package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.Field;
import io.github.sapdbjdbc.api.StatementDescription;
import io.github.sapdbjdbc.channel.StatementContext;
import io.github.sapdbjdbc.cursor.Columns;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.JdbcType;
import io.github.sapdbjdbc.value.ValueFormat;
import java.io.IOException;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts what the kernel says of a statement into the types of the API. */
public final class StatementDescriber {
    private final StatementValidator validator;
    private final ValueFormat format;

    public StatementDescriber(StatementValidator validator, ValueFormat format) {
        this.validator = validator;
        this.format = format;
    }

    /** A text of the driver's own is internal, and so in INTERNAL mode whatever the session's. */
    public StatementDescription describe(StatementContext context, String sql, boolean internal)
            throws SQLException, IOException {
        ValidationRequest check = validator.newRequest(context, sql, CheckLevel.PARSE, internal);
        try {
            validator.run(context, List.of(check));
            SQLException error = check.result().error();
            if (error != null) {
                throw error;
            }
            StatementPreparer preparer = check.preparer();
            ServerStatement parsed = preparer == null ? null : preparer.describeForApplication();
            Columns columns =
                    preparer == null || check.function() != FunctionCode.QUERY ? null : preparer.columns(parsed);
            return new StatementDescription(
                    FunctionCode.kind(check.function()), parameters(check.sql(), parsed), fields(columns));
        } finally {
            check.close();
        }
    }

    private List<Field> parameters(SqlText sql, @Nullable ServerStatement parsed) {
        List<Parameter> parameters =
                parsed == null ? Collections.nCopies(sql.parameterCount(), Parameter.UNDESCRIBED) : parsed.parameters();
        String[] markerNames = new String[sql.parameterCount()];
        sql.markers().forEach(marker -> markerNames[marker.parameter()] = marker.name());
        List<Field> fields = new ArrayList<>();
        for (Parameter parameter : parameters) {
            String markerName = markerNames[fields.size()];
            fields.add(field(
                    parameter.name().isEmpty() && markerName != null ? markerName : parameter.name(),
                    parameter.slot()));
        }
        return fields;
    }

    private List<Field> fields(@Nullable Columns columns) {
        if (columns == null) {
            return List.of();
        }
        return IntStream.range(0, columns.size())
                .mapToObj(i -> field(columns.name(i), columns.slot(i)))
                .toList();
    }

    private Field field(String name, Slot slot) {
        JdbcType type = JdbcType.of(slot, format.floatAsDecimal());
        return new Field(
                name,
                !slot.isOutput() ? Field.Direction.IN : slot.isInput() ? Field.Direction.IN_OUT : Field.Direction.OUT,
                JDBCType.valueOf(type.code()),
                type.name(),
                type.precision(),
                type.scale(),
                slot.isNullable());
    }
}
