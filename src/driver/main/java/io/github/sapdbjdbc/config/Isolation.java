package io.github.sapdbjdbc.config;

import java.sql.Connection;

/** Between JDBC's isolation levels and the kernel's. */
public final class Isolation {

    private Isolation() {}

    public static boolean isLevel(int jdbc) {
        return Integer.bitCount(jdbc) == 1 && jdbc > 0 && jdbc <= Connection.TRANSACTION_SERIALIZABLE;
    }

    /** 1, 2, 4 and 8 are 0, 1, 2 and 3. */
    public static int toKernel(int jdbc) {
        return Integer.numberOfTrailingZeros(jdbc);
    }

    /** The kernel also has the levels 10, 15, 20 and 30. */
    public static int toJdbc(int kernel) {
        return 1 << Math.min(3, kernel < 10 ? kernel : kernel / 10);
    }
}
