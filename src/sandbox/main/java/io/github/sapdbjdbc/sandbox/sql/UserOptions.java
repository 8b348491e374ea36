package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.Catalog;
import io.github.sapdbjdbc.sandbox.model.Problem;
import io.github.sapdbjdbc.sandbox.model.SqlType.Code;
import java.util.HashMap;
import java.util.Map;

/** What follows the password in CREATE USER. The timeout and the costs are checked, and have no effect. */
record UserOptions(String mode, boolean exclusive, Code defaultCode) {
    private static final int MIN_TIMEOUT = 30;
    private static final int MAX_TIMEOUT = 32_400;

    static UserOptions of(Catalog.User user) {
        return new UserOptions(user.mode(), user.exclusive(), user.defaultCode());
    }

    /** The class comes first and the others in any order, but DEFAULTCODE cannot begin the list. */
    static UserOptions parse(Translation t) {
        Tokens in = t.in;
        if (in.at("DEFAULTCODE")) {
            throw in.fail(Problem.MISSING_KEYWORD, "STANDARD,RESOURCE,DBA");
        }
        String mode = in.acceptOneOf("DBA", "RESOURCE", "STANDARD");
        Map<String, Integer> numbers = new HashMap<>();
        Boolean exclusive = null;
        Code code = Code.NONE;
        while (!in.at(Token.Type.END)) {
            if (in.atOneOf("TIMEOUT", "COSTWARNING", "COSTLIMIT")
                    && !numbers.containsKey(in.peek().text())) {
                numbers.put(in.next().text(), in.integer());
            } else if (exclusive == null && in.atOneOf("NOT", "EXCLUSIVE")) {
                exclusive = !in.accept("NOT");
                in.expect("EXCLUSIVE");
            } else if (code == Code.NONE && in.accept("DEFAULTCODE", "ASCII")) {
                code = Code.ASCII;
            } else if (code == Code.NONE && t.catalog.unicode && in.accept("DEFAULTCODE", "UNICODE")) {
                code = Code.UNICODE;
            } else {
                throw in.fail(Problem.INVALID_KEYWORD);
            }
        }
        int timeout = numbers.getOrDefault("TIMEOUT", MIN_TIMEOUT);
        if (timeout < MIN_TIMEOUT || timeout > MAX_TIMEOUT) {
            throw Problem.INVALID_TIMEOUT.error();
        }
        if (numbers.getOrDefault("COSTLIMIT", Integer.MAX_VALUE) <= numbers.getOrDefault("COSTWARNING", -1)) {
            throw Problem.COST_LIMIT_TOO_LOW.error();
        }
        return new UserOptions(mode.isEmpty() ? "STANDARD" : mode, exclusive != null && exclusive, code);
    }
}
