package io.github.sapdbjdbc.cli;

import io.github.sapdbjdbc.cli.script.ScriptStatement;
import java.util.ArrayList;
import java.util.List;

/** Statements that wait to be sent together: enough to fill some packets, and few enough for a small heap. */
final class StatementGroup {
    private static final int MAX_STATEMENTS = 2000;
    private static final int MAX_CHARACTERS = 1 << 18;

    private final List<ScriptStatement> statements = new ArrayList<>();
    private int characters;

    void add(ScriptStatement statement) {
        statements.add(statement);
        characters += statement.sql().length();
    }

    boolean isFull() {
        return statements.size() >= MAX_STATEMENTS || characters >= MAX_CHARACTERS;
    }

    /** Leaves the group empty. */
    List<ScriptStatement> take() {
        List<ScriptStatement> taken = List.copyOf(statements);
        statements.clear();
        characters = 0;
        return taken;
    }
}
