package io.github.sapdbjdbc.message;

/** The type that a PARSE proposes for a marker. */
public record TypeHint(DataType type, int length, int scale) {
    public static final int BYTES = 4;
    public static final TypeHint NONE = new TypeHint(DataType.FIXED, 0, 0);

    public void writeTo(MessageWriter out) {
        out.putByte(type.code());
        out.putByte(scale);
        out.putShort(length);
    }
}
