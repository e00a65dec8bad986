package org.ldnet.knime.table;

import java.time.Instant;
import java.util.Arrays;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataValue;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.localtime.LocalTimeValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Times;

/** How the cells of a KNIME column become the engine's numbers and text. */
enum CellType {
    WHOLE_NUMBER(LongValue.class, Column.Kind.NUMBER),
    NUMBER(DoubleValue.class, Column.Kind.NUMBER),
    ZONED_DATE_TIME(ZonedDateTimeValue.class, Column.Kind.DATE_TIME),
    DATE_TIME(LocalDateTimeValue.class, Column.Kind.DATE_TIME),
    DATE(LocalDateValue.class, Column.Kind.DATE_TIME),
    TIME_OF_DAY(LocalTimeValue.class, Column.Kind.NUMBER),
    DURATION(DurationValue.class, Column.Kind.NUMBER),
    TEXT(StringValue.class, Column.Kind.TEXT),
    OTHER(DataValue.class, Column.Kind.TEXT);

    private static final double NANOSECONDS = 1e9;

    private final Class<? extends DataValue> value;
    final Column.Kind kind;

    CellType(Class<? extends DataValue> value, Column.Kind kind) {
        this.value = value;
        this.kind = kind;
    }

    static CellType of(DataColumnSpec column) {
        return Arrays.stream(values())
                .filter(type -> column.getType().isCompatible(type.value))
                .findFirst()
                .orElse(OTHER);
    }

    /** Dates, times of day and durations count in seconds. */
    double number(DataCell cell) {
        return switch (this) {
            case WHOLE_NUMBER -> (double) ((LongValue) cell).getLongValue();
            case NUMBER -> ((DoubleValue) cell).getDoubleValue();
            case ZONED_DATE_TIME ->
                Times.seconds(((ZonedDateTimeValue) cell).getZonedDateTime().toInstant());
            case DATE_TIME -> Times.seconds(((LocalDateTimeValue) cell).getLocalDateTime());
            case DATE -> Times.seconds(((LocalDateValue) cell).getLocalDate());
            case TIME_OF_DAY -> ((LocalTimeValue) cell).getLocalTime().toNanoOfDay() / NANOSECONDS;
            case DURATION -> Times.seconds(Instant.EPOCH.plus(((DurationValue) cell).getDuration()));
            case TEXT, OTHER -> throw new BadInputException("'" + cell + "' is text. Convert its column to numbers.");
        };
    }

    /** A number has one spelling whatever its column's type, so that sample 1 and sample 1.0 are the same. */
    String text(DataCell cell) {
        return switch (this) {
            case WHOLE_NUMBER -> Long.toString(((LongValue) cell).getLongValue());
            case TEXT -> ((StringValue) cell).getStringValue();
            case OTHER -> cell.toString();
            default -> Times.format(number(cell), kind == Column.Kind.DATE_TIME);
        };
    }
}
