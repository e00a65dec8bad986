package org.ldnet.cli.csv;

import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Times;
import picocli.CommandLine.Option;

/** The options for what a file cannot tell by itself. One instance serves all files of a command. */
public final class CsvFormat {
    /** The order of day, month and year in a date. */
    enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** The mark before a number's fraction. */
    enum Decimal {
        POINT,
        COMMA
    }

    @Option(
            names = "--separator",
            paramLabel = "CHAR",
            description = "The field separator, or tab or space. Default: found from the file.")
    @Nullable
    String separator;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark. Default: found from the file.")
    @Nullable
    Decimal decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The text encoding. Default: UTF-8, UTF-16 or Windows-1252, found from the file.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--missing",
            paramLabel = "TEXT",
            split = ",",
            description = "More spellings of a missing value, such as -9999.")
    List<String> missing = new ArrayList<>();

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "How to read dates such as 01/02/2024. Default: found from the file.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--date-format",
            paramLabel = "PATTERN",
            description = "A java.time pattern for other dates, such as uuuu-DDD.")
    @Nullable
    String dateFormat;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of times without an offset, such as Europe/Berlin or +01:00. Default: UTC.")
    @Nullable
    ZoneId zone;

    @Option(
            names = "--rename",
            paramLabel = "OLD=NEW",
            description = "Reads a column under another name, in every file that has it.")
    Map<String, String> renames = new LinkedHashMap<>();

    /** The first time met with an offset other than zero, and the first without any; they must not meet unexplained. */
    @Nullable
    String firstWithOffset;

    @Nullable
    String firstWithoutOffset;

    /** A time given on the command line, read like the times of the files. */
    public double time(String text, boolean date) {
        double seconds = Times.parse(text, date);
        if (!date || text.strip().matches(".*\\d:\\d\\d(:[\\d.]+)?(Z|[-+][\\d:]+)")) {
            return seconds;
        }
        LocalDateTime local = LocalDateTime.ofInstant(Times.instant(seconds), ZoneOffset.UTC);
        return zone == null ? seconds : Times.seconds(local.atZone(zone).toInstant());
    }

    /** A column's name after {@code --rename}. */
    String renamed(String column) {
        for (Map.Entry<String, String> rename : renames.entrySet()) {
            if (Schema.fold(rename.getKey()).equals(Schema.fold(column))) {
                return rename.getValue();
            }
        }
        return column;
    }

    List<Character> separators() {
        if (separator == null) {
            return List.of('\t', ';', '|', ',');
        }
        return switch (separator) {
            case "tab", "\\t" -> List.of('\t');
            case "space" -> List.of(' ');
            default -> {
                if (!separator.matches("[^\"#\\r\\n]") || separator.length() != 1) {
                    throw new BadInputException(
                            "'" + separator + "' cannot be a separator. Give one character, or tab or space.");
                }
                yield List.of(separator.charAt(0));
            }
        };
    }
}
