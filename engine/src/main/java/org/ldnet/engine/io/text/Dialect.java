package org.ldnet.engine.io.text;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Schema;

/**
 * What the user says about the files. Whatever is null or empty is worked out from each file.
 *
 * @param year the year of dates that have none
 * @param headerLine counted from 1
 * @param sheets the sheets of a workbook that may be read
 */
public record Dialect(
        @Nullable String separator,
        @Nullable Decimal decimal,
        @Nullable Charset encoding,
        List<String> missing,
        @Nullable DateOrder dateOrder,
        @Nullable String dateFormat,
        @Nullable ZoneId zone,
        @Nullable Integer year,
        Map<String, String> renames,
        @Nullable Integer headerLine,
        List<String> sheets) {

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

    public String renamed(String column) {
        for (Map.Entry<String, String> rename : renames.entrySet()) {
            if (Schema.fold(rename.getKey()).equals(Schema.fold(column))) {
                return rename.getValue();
            }
        }
        return column;
    }
}
