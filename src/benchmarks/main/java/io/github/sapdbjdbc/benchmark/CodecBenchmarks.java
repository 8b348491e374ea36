package io.github.sapdbjdbc.benchmark;

import io.github.sapdbjdbc.message.DataType;
import io.github.sapdbjdbc.message.Slot;
import io.github.sapdbjdbc.value.Argument;
import io.github.sapdbjdbc.value.ArgumentConversion;
import io.github.sapdbjdbc.value.Codec;
import io.github.sapdbjdbc.value.Row;
import io.github.sapdbjdbc.value.ValueFormat;
import io.github.sapdbjdbc.value.Vdn;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One value read from or written to its slot. Each call takes the next of many, so that no branch is learnt. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch"})
public class CodecBenchmarks {
    private static final int ROWS = 1024;
    private static final int ROW_LENGTH = 8200;
    private static final BigDecimal WIDE_PART = new BigDecimal("123456789012345678901234567");

    private final Codec integer = codec(DataType.INTEGER, 10, 0, 0);
    private final Codec whole = codec(DataType.FIXED, 19, 0, 10);
    private final Codec money = codec(DataType.FIXED, 15, 2, 30);
    private final Codec wide = codec(DataType.FIXED, 31, 4, 40);
    private final Codec floating = codec(DataType.FLOAT, 15, 0, 60);
    private final Codec name = codec(DataType.VARCHAR_UNICODE, 40, 0, 70);
    private final Codec timestamp = codec(DataType.TIMESTAMP, 26, 0, 160);
    private final Codec padded = codec(DataType.VARCHAR_UNICODE, 4000, 0, 190);

    private final Argument argument = new Argument();
    private final byte[] target = new byte[ROW_LENGTH];
    private final Row row = new Row();
    private int index;

    public CodecBenchmarks() {
        row.setBlock(new byte[ROWS * ROW_LENGTH], 0, ROWS * ROW_LENGTH);
        List<Codec> codecs = List.of(integer, whole, money, wide, floating, name, timestamp, padded);
        try {
            for (int i = 0; i < ROWS; i++) {
                Sales.Sale sale = Sales.of(i);
                List<Object> values = List.of(
                        sale.quantity(),
                        sale.account(),
                        sale.price(),
                        sale.total().add(WIDE_PART),
                        sale.rate(),
                        sale.name(),
                        sale.changed(),
                        sale.name());
                for (int column = 0; column < codecs.size(); column++) {
                    ArgumentConversion.set(argument, values.get(column));
                    codecs.get(column).put(argument, row.bytes(), i * ROW_LENGTH, false);
                }
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Codec codec(DataType type, int length, int scale, int offset) {
        int size = 1 + (type.isNumber() ? Vdn.size(length) : type.isUnicode() ? 2 * length : length);
        return Codec.of(new Slot(Slot.NULLABLE, Slot.IN_OUT, type, scale, length, size, offset), ValueFormat.DEFAULT);
    }

    private Row nextRow() {
        row.moveTo((++index & (ROWS - 1)) * ROW_LENGTH);
        return row;
    }

    private Sales.Sale nextSale() {
        return Sales.of(++index & (ROWS - 1));
    }

    private boolean put(Codec codec) throws SQLException {
        return codec.put(argument, target, 0, false);
    }

    @Benchmark
    public int getInt() throws SQLException {
        return integer.getInt(nextRow());
    }

    @Benchmark
    public long getLong() throws SQLException {
        return whole.getLong(nextRow());
    }

    @Benchmark
    public double getDouble() throws SQLException {
        return floating.getDouble(nextRow());
    }

    @Benchmark
    public BigDecimal getBigDecimal() throws SQLException {
        return money.getBigDecimal(nextRow());
    }

    @Benchmark
    public BigDecimal getBigDecimalOf31Digits() throws SQLException {
        return wide.getBigDecimal(nextRow());
    }

    @Benchmark
    public String getString() throws SQLException {
        return name.getString(nextRow());
    }

    @Benchmark
    public String getStringFromVarchar4000() throws SQLException {
        return padded.getString(nextRow());
    }

    @Benchmark
    public Object getTimestamp() throws SQLException {
        return timestamp.getObject(nextRow());
    }

    @Benchmark
    public boolean setInt() throws SQLException {
        argument.setLong(nextSale().quantity());
        return put(integer);
    }

    @Benchmark
    public boolean setLong() throws SQLException {
        argument.setLong(nextSale().account());
        return put(whole);
    }

    @Benchmark
    public boolean setDouble() throws SQLException {
        argument.setDouble(nextSale().rate());
        return put(floating);
    }

    @Benchmark
    public boolean setBigDecimal() throws SQLException {
        argument.setBigDecimal(nextSale().price());
        return put(money);
    }

    @Benchmark
    public boolean setString() throws SQLException {
        argument.setString(nextSale().name());
        return put(name);
    }

    @Benchmark
    public boolean setTimestamp() throws SQLException {
        argument.setTimestamp(nextSale().changed(), null);
        return put(timestamp);
    }
}
