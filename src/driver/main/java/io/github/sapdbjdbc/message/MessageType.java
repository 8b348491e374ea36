package io.github.sapdbjdbc.message;

/** What a request segment asks for. */
public final class MessageType {
    /** Parse and execute. */
    public static final int DBS = 2;

    public static final int PARSE = 3;
    public static final int SYNTAX = 5;
    public static final int EXECUTE = 13;
    public static final int PUTVAL = 15;
    public static final int GETVAL = 16;
    public static final int HELLO = 25;

    private MessageType() {}
}
