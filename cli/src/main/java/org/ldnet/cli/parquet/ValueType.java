package org.ldnet.cli.parquet;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;
import static java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column.Kind;
import org.ldnet.engine.data.Text;

/**
 * What the stored values of a column mean. Dates are given as text in ISO 8601.
 *
 * @param number null unless they are numbers
 */
record ValueType(Kind kind, @Nullable ToDoubleFunction<ColumnReader> number, Function<ColumnReader, String> text) {
    private static final long MILLIS = 1_000;
    private static final long MICROS = 1_000_000;
    private static final long NANOS = 1_000_000_000;
    private static final int LARGEST_SCALE = 1000;

    /**
     * Null for a type that is not read.
     *
     * @param tidy whether single precision is read as it was typed: 0.1, where it holds 0.10000000149
     */
    static @Nullable ValueType of(SchemaElement column, ArrowSchema arrow, boolean tidy) {
        LogicalType logical = Objects.requireNonNullElseGet(column.getLogicalType(), LogicalType::new);
        ConvertedType converted = column.getConverted_type();
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return decimal(column, logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale());
        }
        return switch (column.getType()) {
            case BOOLEAN -> real(cell -> cell.getBoolean() ? 1 : 0);
            case INT32, INT64 -> integer(column, logical, arrow);
            case INT96 -> timestamp(ValueType::int96, arrow.zones().get(column.getName()));
            case FLOAT ->
                real(tidy ? cell -> Double.parseDouble(Float.toString(cell.getFloat())) : ColumnReader::getFloat);
            case DOUBLE -> real(ColumnReader::getDouble);
            case BYTE_ARRAY -> words(cell -> cell.getBinary().toStringUsingUTF8());
            case FIXED_LEN_BYTE_ARRAY -> {
                if (logical.isSetFLOAT16()) {
                    yield real(cell -> half(cell.getBinary().get2BytesLittleEndian()));
                }
                yield logical.isSetUUID() ? words(ValueType::uuid) : null;
            }
        };
    }

    /** Older writers give only the converted type, and newer ones have logical types that it cannot express. */
    private static ValueType integer(SchemaElement column, LogicalType logical, ArrowSchema arrow) {
        ToLongFunction<ColumnReader> stored = stored(column);
        String converted = String.valueOf(column.getConverted_type());
        long convertedUnit = converted.endsWith("MILLIS") ? MILLIS : MICROS;
        Integer places = arrow.durations().get(column.getName());
        if (places != null) {
            return Objects.requireNonNull(decimal(column, places));
        }
        if (logical.isSetDATE() || converted.equals("DATE")) {
            return dates(cell -> LocalDate.ofEpochDay(stored.applyAsLong(cell)).toString());
        }
        if (logical.isSetTIMESTAMP() || converted.startsWith("TIMESTAMP_")) {
            long unit =
                    logical.isSetTIMESTAMP() ? perSecond(logical.getTIMESTAMP().getUnit()) : convertedUnit;
            boolean zoned = !logical.isSetTIMESTAMP() || logical.getTIMESTAMP().isIsAdjustedToUTC();
            return timestamp(
                    cell -> Instant.ofEpochSecond(cell.getLong() / unit, cell.getLong() % unit * (NANOS / unit)),
                    zoned ? arrow.zones().getOrDefault(column.getName(), ZoneOffset.UTC) : null);
        }
        if (logical.isSetTIME() || converted.startsWith("TIME_")) {
            long unit = logical.isSetTIME() ? perSecond(logical.getTIME().getUnit()) : convertedUnit;
            return words(
                    cell -> ISO_LOCAL_TIME.format(LocalTime.ofNanoOfDay(stored.applyAsLong(cell) * (NANOS / unit))));
        }
        if (logical.isSetINTEGER() ? !logical.getINTEGER().isIsSigned() : converted.startsWith("UINT_")) {
            long mask = column.getType() == Type.INT32 ? 0xFFFF_FFFFL : -1;
            Function<ColumnReader, String> digits = cell -> Long.toUnsignedString(stored.applyAsLong(cell) & mask);
            return new ValueType(Kind.NUMBER, cell -> Double.parseDouble(digits.apply(cell)), digits);
        }
        return new ValueType(
                Kind.NUMBER,
                cell -> (double) stored.applyAsLong(cell),
                cell -> Long.toString(stored.applyAsLong(cell)));
    }

    private static ToLongFunction<ColumnReader> stored(SchemaElement column) {
        return column.getType() == Type.INT32 ? ColumnReader::getInteger : ColumnReader::getLong;
    }

    private static long perSecond(TimeUnit unit) {
        if (unit.isSetMILLIS()) {
            return MILLIS;
        }
        return unit.isSetMICROS() ? MICROS : NANOS;
    }

    private static @Nullable ValueType decimal(SchemaElement column, int scale) {
        if (scale < -LARGEST_SCALE || scale > LARGEST_SCALE) {
            return null;
        }
        ToLongFunction<ColumnReader> stored = stored(column);
        Function<ColumnReader, BigDecimal> value = column.getType() == Type.INT32 || column.getType() == Type.INT64
                ? cell -> BigDecimal.valueOf(stored.applyAsLong(cell), scale)
                : cell -> new BigDecimal(new BigInteger(cell.getBinary().getBytes()), scale);
        return new ValueType(
                Kind.NUMBER,
                cell -> value.apply(cell).doubleValue(),
                cell -> value.apply(cell).stripTrailingZeros().toPlainString());
    }

    private static ValueType real(ToDoubleFunction<ColumnReader> number) {
        return new ValueType(Kind.NUMBER, number, cell -> Text.number(number.applyAsDouble(cell)));
    }

    private static ValueType words(Function<ColumnReader, String> text) {
        return new ValueType(Kind.TEXT, null, text);
    }

    private static ValueType dates(Function<ColumnReader, String> text) {
        return new ValueType(Kind.DATE_TIME, null, text);
    }

    /** Without a zone, the instant in UTC is the reading of a local clock. */
    private static ValueType timestamp(Function<ColumnReader, Instant> instant, @Nullable ZoneId zone) {
        return dates(cell -> zone == null
                ? ISO_LOCAL_DATE_TIME.format(instant.apply(cell).atOffset(ZoneOffset.UTC))
                : ISO_OFFSET_DATE_TIME.format(instant.apply(cell).atZone(zone)));
    }

    /** Nanoseconds of the day, then the Julian day. */
    private static Instant int96(ColumnReader cell) {
        ByteBuffer bytes = ByteBuffer.wrap(cell.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        return LocalDate.EPOCH
                .with(JulianFields.JULIAN_DAY, bytes.getInt(Long.BYTES))
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant()
                .plusNanos(bytes.getLong(0));
    }

    private static String uuid(ColumnReader cell) {
        ByteBuffer bytes = ByteBuffer.wrap(cell.getBinary().getBytes());
        return new UUID(bytes.getLong(0), bytes.getLong(Long.BYTES)).toString();
    }

    /** IEEE 754 half precision: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        if (exponent == 31) {
            return fraction == 0 ? bits * Double.POSITIVE_INFINITY : Double.NaN;
        }
        double significand = exponent == 0 ? 2 * fraction : 1024 + fraction;
        return Math.copySign(Math.scalb(significand, exponent - 25), bits);
    }
}
