package org.ldnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way of writing one table gives the clean file's model, predictions and scores, or a message with the cause. */
class FileVariantsTest {
    private static final String CLEAN = """
            run name,when,depth_m,wind,temp_c,estimate
            Zürich,2024-03-01 00:00:00,0.5,1.5,1234.5,1200
            Zürich,2024-03-01 00:00:00,2,1.5,-2.25,0.5
            Zürich,2024-03-13 15:30:00,0.5,2.25,,3
            Zürich,2024-04-02 06:00:00,2,0,7.125,8
            Bern,2024-03-02 12:00:00,0.5,3,10,11.5
            Bern,2024-04-01 23:00:00,2,4.5,12.75,12
            """;
    private static final List<String> CLOCK = List.of("--sample", "run name", "--time", "when");
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d");

    @TempDir
    static Path folder;

    private static List<String> expected;

    @BeforeAll
    static void runTheCleanFile() throws IOException {
        Path clean = Files.writeString(folder.resolve("clean.csv"), CLEAN);
        train(clean, "clean.ldnet", "").succeeds();
        expected = results(clean, "");
        assertThat(expected).hasSize(9).doesNotHaveDuplicates();
    }

    static Stream<Arguments> readable() throws IOException {
        String european = CLEAN.replace(',', ';').replace('.', ',');
        return Stream.of(
                text("semicolons", CLEAN.replace(',', ';'), ""),
                text("tabs", CLEAN.replace(',', '\t'), ""),
                text("bars", CLEAN.replace(',', '|'), ""),
                text("a given separator", CLEAN.replace(',', '~'), "--separator ~"),
                text("a sep line", "sep=;\n" + european, ""),
                text("spaces after separators", CLEAN.replace(",", ", "), ""),
                text("quotes", CLEAN.replaceAll("[^,\n]+", "\"$0\""), ""),
                text("spaces before quotes", CLEAN.replaceAll("[^,\n]+", " \"$0\""), ""),
                text("decimal commas", european, ""),
                text("quoted decimal commas", CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""), ""),
                text("thousands commas", CLEAN.replace("1234.5", "\"1,234.5\"").replace("1200", "\"1,200\""), ""),
                text("thousands points", european.replace("1234", "1.234").replace("1200", "1.200"), ""),
                text("thousands spaces", european.replace("1234", "1\u00a0234"), ""),
                text(
                        "exponents and a typographic minus",
                        CLEAN.replace("1234.5", "1.2345E+03").replace("-2.25", "\u22122.25"),
                        ""),
                text("a byte order mark", "\ufeff" + CLEAN, ""),
                bytes(
                        "UTF-16 with a mark",
                        ("\ufeff" + CLEAN.replace(',', '\t')).getBytes(StandardCharsets.UTF_16LE),
                        ""),
                bytes("UTF-16 without one", CLEAN.getBytes(StandardCharsets.UTF_16BE), "--encoding UTF-16BE"),
                bytes("Windows-1252", CLEAN.getBytes("windows-1252"), ""),
                bytes("a given encoding", CLEAN.getBytes("IBM850"), "--encoding IBM850"),
                bytes("gzip", gzip(CLEAN), ""),
                text("CRLF", CLEAN.replace("\n", "\r\n"), ""),
                text("CR", CLEAN.replace('\n', '\r'), ""),
                text("no last line end", CLEAN.strip(), ""),
                text("title rows", "Lakes, \"north\" shore\nExported,2024-05-01,,,,\n\n" + CLEAN, ""),
                text("a row of group names", "Key,Key,Key,Weather,Water,Water\n" + CLEAN, ""),
                text("a row of units", CLEAN.replaceFirst("\n", "\n,,m,m/s,°C,°C\n"), ""),
                text("a row of totals", CLEAN + "Total,,7.5,12.75,1262.125,1235\n", ""),
                text("empty rows", CLEAN.replace("\n", "\n\n  \n,,,,,\n"), ""),
                text(
                        "comments",
                        "# logger 7\n" + CLEAN.replace("Bern,2024-04", "# restart, at noon\nBern,2024-04"),
                        ""),
                text(
                        "a repeated header",
                        CLEAN.replace("Bern,2024-03", CLEAN.lines().findFirst().orElseThrow() + "\nBern,2024-03"),
                        ""),
                text("a separator at each line end", CLEAN.replace("\n", ",\n"), ""),
                text(
                        "case and spaces in headers",
                        CLEAN.replace("run name,when,depth_m,wind,temp_c", "RUN_NAME , When,Depth M,WIND ,Temp C"),
                        ""),
                text("another name", CLEAN.replace("when", "stamp"), "--rename stamp=when"),
                text("NA", CLEAN.replace(",,", ",NA,"), ""),
                text("NaN", CLEAN.replace(",,", ",nan,"), ""),
                text("#N/A", CLEAN.replace(",,", ",#N/A,"), ""),
                text("a dash", CLEAN.replace(",,", ",-,"), ""),
                text("a number for missing", CLEAN.replace(",,", ",-9999.0,"), "--missing=-9999"),
                text("ISO times", dates("uuuu-MM-dd'T'HH:mm:ss.SSSX", "UTC"), ""),
                text("day first", dates("dd/MM/uuuu HH:mm", "UTC"), ""),
                text("month first, with AM and PM", dates("M/d/uuuu h:mm a", "UTC"), ""),
                text("dots", dates("dd.MM.uu HH:mm:ss", "UTC"), ""),
                text("month names", dates("d MMM uuuu HH:mm", "UTC"), ""),
                text("American month names", dates("'\"'MMMM d, uuuu HH:mm'\"'", "UTC"), ""),
                text("a given order", dates("uu/MM/dd HH:mm", "UTC"), "--date-order ymd"),
                text("a given pattern", dates("uuuu-DDD'h'HHmm", "UTC"), "--date-format uuuu-DDD'h'HHmm"),
                text("offsets across daylight saving", dates("uuuu-MM-dd HH:mmXXX", "Europe/Zurich"), ""),
                text("zone names across daylight saving", dates("uuuu-MM-dd HH:mm z", "Europe/Zurich"), ""),
                text(
                        "local times across daylight saving",
                        dates("uuuu-MM-dd HH:mm", "America/New_York"),
                        "--time-zone America/New_York"));
    }

    static Stream<Arguments> unreadable() throws IOException {
        String zurich = "--time-zone Europe/Zurich";
        return Stream.of(
                refused("a word for a number", CLEAN.replace("0.5,3,10", "deep,3,warm"), "", "line 6"),
                refused(
                        "days and months all below 13",
                        dates("dd/MM/uuuu HH:mm", "UTC").replace("13/", "12/"),
                        "",
                        "--date-order"),
                refused("two-digit years", dates("dd/MM/uu HH:mm", "UTC"), "", "--date-order"),
                refused("two date orders", dates("dd/MM/uuuu HH:mm", "UTC").replace("02/04", "04/22"), "", "line 5"),
                refused("a day that does not exist", CLEAN.replace("03-13", "02-30"), "", "not a valid date"),
                refused(
                        "a skipped hour",
                        CLEAN.replace("03-13 15:30", "03-31 02:30"),
                        zurich,
                        "does not exist in Europe/Zurich"),
                refused("a repeated hour", CLEAN.replace("03-13 15:30", "10-27 02:30"), zurich, "occurs twice"),
                refused(
                        "times with and without offsets",
                        CLEAN.replace("15:30:00", "15:30:00+02:00"),
                        "",
                        "--time-zone"),
                refused("a zone with several meanings", CLEAN.replace(":00,", ":00 CST,"), "", "several meanings"),
                refused(
                        "decimals or thousands",
                        CLEAN.replace(',', ';').replaceAll("-?\\d+\\.\\d+", "1,250"),
                        "",
                        "--decimal"),
                refused("decimal commas between commas", CLEAN.replace('.', ','), "", "quotation marks"),
                refused("a file cut short", CLEAN.substring(0, CLEAN.length() - 11), "", "cut short"),
                refused("an open quotation mark", CLEAN.replace(",0.5\n", ",\"0.5\n"), "", "quotation mark"),
                refused(
                        "two columns of one name",
                        CLEAN.replaceAll("(?m)^[^,]+,([^,]+),.*", "$0,$1"),
                        "",
                        "both called 'when'"),
                Arguments.of(
                        Named.of("UTF-16 without a mark", CLEAN.getBytes(StandardCharsets.UTF_16BE)), "", "UTF-16"),
                refused("nothing", "", "", "is empty"),
                Arguments.of(Named.of("half a gzip file", Arrays.copyOf(gzip(CLEAN), 100)), "", "gzip"),
                Arguments.of(Named.of("a workbook", new byte[] {'P', 'K', 3, 4, 20, 0}), "", "workbook"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("readable")
    void givesTheCleanResult(byte[] content, String flags) throws IOException {
        assertThat(results(Files.write(folder.resolve("variant.csv"), content), flags))
                .isEqualTo(expected);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unreadable")
    void namesTheCause(byte[] content, String flags, String cause) throws IOException {
        Path file = Files.write(folder.resolve("variant.csv"), content);
        train(file, "variant.ldnet", flags).isRefused("variant.csv", cause);
        predict(file, flags).isRefused("variant.csv", cause);
        score(file, flags).isRefused("variant.csv", cause);
    }

    @Test
    void predictsNothingForOnlyAHeaderAndRefusesToLearnFromIt() throws IOException {
        String header = CLEAN.lines().findFirst().orElseThrow();
        Path file = Files.writeString(folder.resolve("variant.csv"), header);
        train(file, "variant.ldnet", "").isRefused("variant.csv", "no rows");
        score(file, "").isRefused("variant.csv", "no rows");
        Outcome predicted = predict(file, "").succeeds();
        assertThat(predicted.out().lines()).containsExactly(header + ",Prediction (temp_c)");
        assertThat(predicted.err()).contains("variant.csv has no rows");
    }

    /** The model's bytes, the prediction column and the scores. */
    private static List<String> results(Path file, String flags) throws IOException {
        train(file, "variant.ldnet", flags).succeeds();
        List<String> results =
                new ArrayList<>(List.of(Arrays.toString(Files.readAllBytes(folder.resolve("variant.ldnet")))));
        predict(file, flags)
                .succeeds()
                .out()
                .lines()
                .forEach(line -> results.add(line.substring(line.lastIndexOf(','))));
        results.add(score(file, flags).succeeds().out());
        return results;
    }

    private static Outcome train(Path file, String model, String flags) {
        return Outcome.of(
                "train --data",
                file,
                CLOCK,
                "--space depth_m --input wind --output temp_c --dt 500000 --dt-ref 1000000 --model",
                folder.resolve(model),
                Outcome.QUICK,
                flags);
    }

    private static Outcome predict(Path file, String flags) {
        return Outcome.of("predict --data", file, "--model", folder.resolve("clean.ldnet"), "--out -", flags);
    }

    private static Outcome score(Path file, String flags) {
        return Outcome.of(
                "score --data", file, CLOCK, "--output temp_c --prediction estimate --by sample --json", flags);
    }

    private static String dates(String pattern, String zone) {
        DateTimeFormatter format =
                DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(ZoneId.of(zone));
        return TIME.matcher(CLEAN)
                .replaceAll(time -> format.format(Instant.parse(time.group().replace(' ', 'T') + "Z")));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static Arguments text(String name, String content, String flags) {
        assertThat(content).as(name).isNotEqualTo(CLEAN);
        return bytes(name, content.getBytes(UTF_8), flags);
    }

    private static Arguments bytes(String name, byte[] content, String flags) {
        return Arguments.of(Named.of(name, content), flags);
    }

    private static Arguments refused(String name, String content, String flags, String cause) {
        return Arguments.of(Named.of(name, content.getBytes(UTF_8)), flags, cause);
    }
}
