package io.github.sapdbjdbc.statement;

import io.github.sapdbjdbc.value.ValueFormat;

/**
 * How a connection writes values into statements.
 *
 * @param allowed whether it may at all
 */
public record LiteralRules(StatementText text, ValueFormat format, boolean allowed) {}
