package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.engine.Storage;
import io.github.sapdbjdbc.sandbox.model.SqlType;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A translated expression or condition. */
final class Expr {
    /** What the expression is, where that changes how it is treated. */
    enum Form {
        COMPUTED,
        COLUMN,
        LITERAL,
        CONDITION,
        ROW
    }

    final String sql;
    final Form form;
    final boolean nullable;
    private final SqlType type;

    @Nullable
    Marker marker;
    /** A literal's value, or a column's name. */
    @Nullable
    Object value;

    List<Expr> items = List.of(this);

    Expr(String sql, SqlType type, boolean nullable, Form form) {
        this.sql = sql;
        this.type = type;
        this.nullable = nullable;
        this.form = form;
    }

    static Expr computed(String sql, SqlType type) {
        return new Expr(sql, type, true, Form.COMPUTED);
    }

    static Expr condition(String sql) {
        return new Expr("(" + sql + ")", SqlType.BOOLEAN, true, Form.CONDITION);
    }

    static Expr column(Field field) {
        Expr column = new Expr(field.sql(), field.type(), field.nullable(), Form.COLUMN);
        column.value = field.name();
        return column;
    }

    static Expr row(List<Expr> items) {
        Expr row = new Expr("(" + join(items) + ")", SqlType.UNKNOWN, true, Form.ROW);
        row.items = items;
        return items.size() == 1 ? items.get(0) : row;
    }

    static String join(List<Expr> items) {
        return items.stream().map(item -> item.sql).collect(Collectors.joining(", "));
    }

    SqlType type() {
        return marker == null ? type : marker.type;
    }

    /** Notes that a marker in this place is one that the kernel mishandles. */
    void distrustMarker(String fault) {
        if (marker != null) {
            marker.fault = fault;
        }
    }

    boolean isNull() {
        return form == Form.LITERAL && value == null;
    }

    /** The SQL, with a type even if it is a bare NULL. */
    String typedSql(SqlType wanted) {
        return isNull() ? "CAST(NULL AS " + Storage.type(wanted) + ")" : sql;
    }
}
