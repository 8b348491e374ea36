package io.github.sapdbjdbc.jdbc;

/** The methods of a connection that look at statements without running them. */
abstract class StatementInspection extends StatementFactory {}
