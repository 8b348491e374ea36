package io.github.sapdbjdbc.session;

import io.github.sapdbjdbc.api.CheckLevel;
import io.github.sapdbjdbc.api.Field;
import io.github.sapdbjdbc.api.ServerInfo;
import io.github.sapdbjdbc.api.StatementDescription;
import io.github.sapdbjdbc.message.FunctionCode;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.sql.SqlText;
import io.github.sapdbjdbc.value.JdbcType;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts what the kernel says of a statement, and of itself, into the types of the API. */
public final class Describer {
    private static final Map<Integer, ServerInfo.Feature> FEATURES = Map.of(
            ServerCapabilities.MULTIPLE_DROP, ServerInfo.Feature.MULTIPLE_DROP,
            ServerCapabilities.SCROLLABLE_OPTION, ServerInfo.Feature.FORWARD_ONLY_CURSORS,
            ServerCapabilities.ASCII_IN_AND_OUT, ServerInfo.Feature.SINGLE_BYTE_ASCII);

    private final Session session;
    private final StatementContext context = new StatementContext();

    public Describer(Session session) {
        this.session = session;
    }

    public ServerInfo server() {
        ServerCapabilities kernel = session.kernel();
        return new ServerInfo(
                String.format(Locale.ROOT, "%d.%d.%02d", kernel.major(), kernel.minor(), kernel.version() % 100),
                kernel.unicode(),
                kernel.packetSize(),
                kernel.logonMethod(),
                FEATURES.entrySet().stream()
                        .filter(feature -> kernel.has(feature.getKey()))
                        .map(Map.Entry::getValue)
                        .collect(Collectors.toSet()));
    }

    /** A text of the driver's own is internal, and so in INTERNAL mode whatever the session's. */
    public StatementDescription statement(String sql, boolean internal) throws SQLException {
        return session.callIn(session.chosenSchema(), context, () -> {
            ValidationRequest check = new ValidationRequest(session, context, sql, CheckLevel.PARSE, internal);
            try {
                StatementValidator.run(session, context, List.of(check));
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
        });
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
        JdbcType type = JdbcType.of(slot, session.format().floatAsDecimal());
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
