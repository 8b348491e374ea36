package io.github.sapdbjdbc.sandbox.sql;

import io.github.sapdbjdbc.sandbox.model.SqlType;

/** A column of a result or of something in a FROM clause, with the SQL that reads it. */
public record Field(String name, SqlType type, boolean nullable, String sql) {}
