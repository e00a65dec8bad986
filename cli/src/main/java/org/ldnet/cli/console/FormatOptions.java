package org.ldnet.cli.console;

import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.io.ReadContext;
import org.ldnet.engine.io.dates.ZoneCheck;
import org.ldnet.engine.io.text.Dialect;
import org.ldnet.engine.io.text.Dialect.DateOrder;
import org.ldnet.engine.io.text.Dialect.Decimal;
import picocli.CommandLine.Option;

/** The options for what a file cannot tell by itself. One instance serves all files of a command. */
public class FormatOptions {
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

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text encoding. Default: found from the file.")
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
            names = "--year",
            paramLabel = "N",
            description = "The year in which dates without one start. Default: 2001.")
    @Nullable
    Integer year;

    @Option(
            names = "--header-line",
            paramLabel = "N",
            description = "The line that names the columns. Default: found from the file.")
    @Nullable
    Integer headerLine;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description =
                    "The sheet of a workbook; repeat it for a sheet of inputs. Default: the one with the columns.")
    List<String> sheets = new ArrayList<>();

    @Option(
            names = "--rename",
            paramLabel = "OLD=NEW",
            description = "Reads a column under another name, in every file that has it.")
    Map<String, String> renames = new LinkedHashMap<>();

    private final ZoneCheck zones = new ZoneCheck();

    /** For the command line's own use. */
    public ReadContext context(Consumer<String> notes) {
        Dialect dialect = new Dialect(
                separator, decimal, encoding, missing, dateOrder, dateFormat, zone, year, renames, headerLine, sheets);
        return new ReadContext(dialect, zones, notes);
    }

    /** A time given on the command line, read like the times of the files. */
    public double time(String text, boolean date) {
        double seconds = Times.parse(text, date);
        if (!date || text.strip().matches(".*\\d:\\d\\d(:[\\d.]+)?(Z|[-+][\\d:]+)")) {
            return seconds;
        }
        LocalDateTime local = LocalDateTime.ofInstant(Times.instant(seconds), ZoneOffset.UTC);
        return zone == null ? seconds : Times.seconds(local.atZone(zone).toInstant());
    }
}
