package io.github.sapdbjdbc.statement;

import org.jspecify.annotations.Nullable;

/** What an execution knows of its statement's markers, and how far that can be trusted. */
sealed interface Description {
    @Nullable
    ServerStatement statement();

    /** The statement can be parsed only with its values. */
    record Missing() implements Description {
        @Override
        public @Nullable ServerStatement statement() {
            return null;
        }
    }

    /** Parsed within the running call, so that no table can have changed since. */
    record Fresh(ServerStatement statement) implements Description {}

    /** From the cache. Another session may have altered a table since. */
    record Cached(ServerStatement statement) implements Description {}

    static Description of(@Nullable ServerStatement statement, long requestsBeforeCall) {
        if (statement == null) {
            return new Missing();
        }
        return statement.isOlderThan(requestsBeforeCall) ? new Cached(statement) : new Fresh(statement);
    }
}
