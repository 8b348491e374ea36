package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.sql.TableName;
import io.github.sapdbjdbc.sql.Token;
import io.github.sapdbjdbc.sql.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An INSERT as a dump has it: one row, with no query, sequence or marker among its values, and no clause behind them.
 *
 * @param columns those that it names; empty if it fills all
 * @param values the tokens of each
 */
record RowInsert(TableName table, List<String> columns, List<List<Token>> values) {

    /** Null for any other statement. */
    static @Nullable RowInsert of(Tokens tokens) {
        int name = tokens.get(1).is("INTO") ? 2 : 1;
        TableName table = TableName.read(tokens, name);
        if (!tokens.get(0).is("INSERT") || table == null) {
            return null;
        }
        int at = name + (table.schema() == null ? 1 : 3);
        List<String> columns = List.of();
        if (tokens.get(at).is('(')) {
            columns = items(tokens, at).stream()
                    .map(item -> item.size() == 1 ? item.get(0).name() : "")
                    .toList();
            at = tokens.closing(at) + 1;
        }
        if (!tokens.get(at).is("VALUES")
                || !tokens.get(at + 1).is('(')
                || tokens.closing(at + 1) != tokens.size() - 1) {
            return null;
        }
        List<List<Token>> values = items(tokens, at + 1);
        boolean plain = values.stream()
                .flatMap(List::stream)
                .noneMatch(token -> token.isMarker() || token.is("SELECT") || token.is("NEXTVAL"));
        return plain ? new RowInsert(table, columns, values) : null;
    }

    /** What stands between the commas of that bracket. */
    private static List<List<Token>> items(Tokens tokens, int opening) {
        List<List<Token>> items = new ArrayList<>();
        int closing = tokens.closing(opening);
        for (int at = opening + 1; at < closing; at++) {
            List<Token> item = new ArrayList<>();
            for (int end = tokens.find(at, closing, token -> token.is(',')); at < end; at++) {
                item.add(tokens.get(at));
            }
            items.add(item);
        }
        return items;
    }

    /** Whether that column, at its position from 1 in the table, gets a plain number above zero. */
    boolean givesPositiveNumber(String column, int position) {
        int index = columns.isEmpty() ? position - 1 : columns.indexOf(column);
        return index >= 0
                && index < values.size()
                && values.get(index).size() == 1
                && values.get(index).get(0).text().matches("0*[1-9][0-9]*");
    }
}
