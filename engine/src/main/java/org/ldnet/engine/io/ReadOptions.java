package org.ldnet.engine.io;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;
import org.ldnet.engine.io.text.Dialect;

/** What a file cannot tell by itself. Whatever is null or empty is worked out from the file. Immutable. */
@Api
public final class ReadOptions {
    public static final ReadOptions DEFAULT = new ReadOptions();

    /** The order of day, month and year in a date. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** The mark before a number's fraction. */
    public enum Decimal {
        POINT,
        COMMA
    }

    private @Nullable String separator;
    private @Nullable Decimal decimal;
    private @Nullable Charset encoding;
    private List<String> missing = List.of();
    private @Nullable DateOrder dateOrder;
    private @Nullable String dateFormat;
    private @Nullable ZoneId zone;
    private @Nullable Integer year;
    private Map<String, String> renames = Map.of();
    private @Nullable Integer headerLine;
    private List<String> sheets = List.of();

    private ReadOptions() {}

    /** One character, or {@code tab} or {@code space}. */
    public ReadOptions withSeparator(@Nullable String value) {
        return with(copy -> copy.separator = value);
    }

    public ReadOptions withDecimal(@Nullable Decimal value) {
        return with(copy -> copy.decimal = value);
    }

    public ReadOptions withEncoding(@Nullable Charset value) {
        return with(copy -> copy.encoding = value);
    }

    /** More spellings of a missing value, such as -9999. */
    public ReadOptions withMissing(List<String> value) {
        return with(copy -> copy.missing = List.copyOf(value));
    }

    /** How to read dates such as 01/02/2024. */
    public ReadOptions withDateOrder(@Nullable DateOrder value) {
        return with(copy -> copy.dateOrder = value);
    }

    /** A {@link java.time.format.DateTimeFormatter} pattern for other dates. */
    public ReadOptions withDateFormat(@Nullable String value) {
        return with(copy -> copy.dateFormat = value);
    }

    /** The zone of times without an offset. Default: UTC. */
    public ReadOptions withZone(@Nullable ZoneId value) {
        return with(copy -> copy.zone = value);
    }

    /** The year in which dates without one start. Default: 2001. */
    public ReadOptions withYear(@Nullable Integer value) {
        return with(copy -> copy.year = value);
    }

    /** New names for columns, by their names in the files. */
    public ReadOptions withRenames(Map<String, String> value) {
        return with(copy -> copy.renames = Map.copyOf(value));
    }

    /** The line that names the columns, counted from 1. */
    public ReadOptions withHeaderLine(@Nullable Integer value) {
        return with(copy -> copy.headerLine = value);
    }

    /** The sheets of a workbook that may be read. */
    public ReadOptions withSheets(List<String> value) {
        return with(copy -> copy.sheets = List.copyOf(value));
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.separator = separator;
        copy.decimal = decimal;
        copy.encoding = encoding;
        copy.missing = missing;
        copy.dateOrder = dateOrder;
        copy.dateFormat = dateFormat;
        copy.zone = zone;
        copy.year = year;
        copy.renames = renames;
        copy.headerLine = headerLine;
        copy.sheets = sheets;
        change.accept(copy);
        return copy;
    }

    Dialect dialect() {
        return new Dialect(
                separator,
                decimal == null ? null : Dialect.Decimal.valueOf(decimal.name()),
                encoding,
                missing,
                dateOrder == null ? null : Dialect.DateOrder.valueOf(dateOrder.name()),
                dateFormat,
                zone,
                year,
                renames,
                headerLine,
                sheets);
    }
}
