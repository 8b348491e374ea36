package io.github.sapdbjdbc.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the text of an INSERT says of its rows.
 *
 * @param columns those that it names; empty if it fills all
 * @param hasValues whether its row is given by VALUES
 * @param oneRow whether it has VALUES, and a duplicate is an error
 * @param plainValues whether it has VALUES, and no expression among them
 */
record Insertion(
        @Nullable TableName table,
        List<String> columns,
        boolean hasValues,
        boolean oneRow,
        boolean plainValues,
        boolean ignoresDuplicates) {
    private static final Set<String> PLAIN_WORDS = Set.of("NULL", "DEFAULT", "TRUE", "FALSE");

    static Insertion of(Tokens tokens) {
        int values = -1;
        boolean ignores = false;
        boolean updates = false;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.is("VALUES") && tokens.get(i + 1).is('(')) {
                values = i + 1;
            } else if (tokens.get(i + 1).is("DUPLICATES")) {
                ignores |= token.is("IGNORE");
                updates |= token.is("UPDATE");
            }
        }
        int name = tokens.get(1).is("INTO") ? 2 : 1;
        return new Insertion(
                TableName.read(tokens, name),
                columns(tokens, name + (tokens.get(name + 1).is('.') ? 3 : 1)),
                values >= 0,
                values >= 0 && !ignores && !updates,
                values >= 0 && isPlain(tokens, values),
                ignores);
    }

    private static List<String> columns(Tokens tokens, int opening) {
        List<String> columns = new ArrayList<>();
        int at = opening;
        for (;
                tokens.get(at).is(at == opening ? '(' : ',')
                        && tokens.get(at + 1).isName();
                at += 2) {
            columns.add(tokens.get(at + 1).name());
        }
        return tokens.get(at).is(')') ? List.copyOf(columns) : List.of();
    }

    private static boolean isPlain(Tokens tokens, int opening) {
        for (int at = opening + 1; ; at += 2) {
            at += tokens.get(at).is('-') && tokens.get(at + 1).kind() == Token.Kind.NUMBER ? 1 : 0;
            Token value = tokens.get(at);
            if (!(value.isMarker()
                    || value.kind() == Token.Kind.NUMBER
                    || value.kind() == Token.Kind.STRING
                    || value.isOneOf(PLAIN_WORDS))) {
                return false;
            }
            if (!tokens.get(at + 1).is(',')) {
                return tokens.get(at + 1).is(')');
            }
        }
    }
}
