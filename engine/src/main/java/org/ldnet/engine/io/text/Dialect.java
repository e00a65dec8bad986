package org.ldnet.engine.io.text;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Collection;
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

    /**
     * A rename applies to the column of its exact name. Only if there is none is it matched as by {@link Schema#find}.
     *
     * @param all the file's own names of its columns
     */
    public String renamed(String column, Collection<String> all) {
        return renames.keySet().stream()
                .filter(name -> Schema.fold(name).equals(Schema.fold(column)))
                .filter(name -> name.equals(column) || !(renames.containsKey(column) || all.contains(name)))
                .findFirst()
                .map(renames::get)
                .orElse(column);
    }
}
