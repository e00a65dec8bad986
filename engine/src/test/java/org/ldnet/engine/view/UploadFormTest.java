package org.ldnet.engine.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.view.Upload.Assignment;
import org.ldnet.engine.view.Upload.Options;
import org.ldnet.engine.view.Upload.Role;

class UploadFormTest {
    private static final byte[] RUNS = csv(
            "run,time,power,T,remark", r -> "0".repeat(r / 6) + "1," + r % 6 + "," + (5 + r / 6) + "," + r + ".5,ok");

    private static byte[] csv(String header, IntFunction<String> row) {
        return IntStream.range(0, 12)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", "\n"))
                .getBytes(UTF_8);
    }

    private static String choose(String kept, String name, byte[] bytes) {
        Upload.Content file = new Upload.Content(name, Base64.getEncoder().encodeToString(bytes));
        return UploadForm.apply(kept, new Upload(file, null, null, false).json());
    }

    /** Presses Train, with roles such as "run=SAMPLE". */
    private static String train(String kept, Options options, String roles) {
        List<Assignment> assigned = Arrays.stream(roles.split(" ", -1))
                .map(pair -> pair.split("=", 2))
                .map(pair -> new Assignment(pair[0], Role.valueOf(pair[1])))
                .toList();
        return UploadForm.apply(kept, new Upload(null, options, assigned, true).json());
    }

    private static UploadForm.Form shown(String kept) {
        String json =
                UploadForm.of("", kept).html().split("id=\"figure\">", 2)[1].split("</script>", 2)[0];
        return new Gson().fromJson(json, UploadForm.Form.class);
    }

    private static String roles(String kept) {
        return shown(kept).columns().stream()
                .map(row -> row.column() + "=" + row.role())
                .collect(Collectors.joining(" "));
    }

    @Test
    void givesATableOnlyOnceTheRolesAreConfirmed() {
        String kept = choose("", "runs.csv", RUNS);
        assertThat(roles(kept)).startsWith("run=SAMPLE time=TIME power=INPUT T=OUTPUT");
        assertThat(UploadForm.of("", kept).chosen()).isNull();

        String corrected = "run=SAMPLE time=TIME power=OUTPUT T=INPUT remark=UNUSED";
        kept = train(kept, Options.NONE, corrected);
        UploadForm.Chosen chosen = UploadForm.of("", kept).chosen();
        assertThat(chosen.roles().outputs()).containsExactly("power");
        assertThat(chosen.table().schema().names()).containsExactly("run", "time", "power", "T");
        assertThat(List.of(
                        chosen.table().text(0, 0),
                        chosen.table().text(11, 0),
                        chosen.table().text(11, 3)))
                .containsExactly("1", "01", "11.5");

        String again = choose(kept, "more runs.csv", RUNS);
        assertThat(roles(again)).isEqualTo(corrected);
        assertThat(UploadForm.of("", again).chosen()).isNull();
        assertThat(roles(choose(kept, "other.csv", csv("time,T", r -> r + "," + r * r))))
                .isEqualTo("time=TIME T=OUTPUT");
    }

    @Test
    void asksForTheDateOrderAndJoinsADateWithItsTimeOfDay() {
        String kept =
                choose("", "log.csv", csv("Date,Time,T", r -> "0%s/02/2024,1%s:00,%s".formatted(1 + r / 6, r % 6, r)));
        String roles = "Date=TIME Time=TIME T=OUTPUT";
        assertThat(roles(kept)).isEqualTo(roles);

        // The first of a month and the day after, or two months.
        String unclear =
                choose("", "log.csv", csv("Date,T", r -> "0%s/0%s/2024,%s".formatted(1 + r % 2, 2 - r % 2, r)));
        assertThat(shown(train(unclear, Options.NONE, "Date=TIME T=OUTPUT")).problem())
                .contains("log.csv", "under Date order")
                .doesNotContain("--");

        UploadForm.Chosen chosen = UploadForm.of(
                        "", train(kept, new Options(null, ReadOptions.DateOrder.MDY, null), roles))
                .chosen();
        assertThat(chosen.table().schema().columns()).contains(Column.dateTime("Date,Time"));
        assertThat(chosen.table().text(7, 1)).startsWith("2024-02-02").contains("11:00");
        assertThat(chosen.table().text(0, 1)).startsWith("2024-01-02");
    }

    @Test
    void asksForAWorkbooksSheet() throws Exception {
        byte[] book =
                getClass().getResourceAsStream("/org/ldnet/engine/io/rig.xlsx").readAllBytes();
        String kept = choose("", "rig.xlsx", book);
        assertThat(shown(kept).problem()).startsWith("rig.xlsx").contains("Under Sheet, type one of Notes, Readings");

        kept = UploadForm.apply(kept, new Upload(null, new Options("Readings", null, null), List.of(), true).json());
        assertThat(shown(kept).columns()).extracting(UploadedTable.Row::column).contains("t", "y");
        assertThat(UploadForm.of("", kept).chosen()).isNull();
    }

    @Test
    void saysWhatIsWrongInTheFormsOwnTerms() {
        String kept = choose("", "../<b>.csv", csv("time,T", r -> r + "," + (r == 9 ? "broken" : r)));

        assertThat(shown(train(kept, Options.NONE, "time=TIME T=OUTPUT")).problem())
                .startsWith("../<b>.csv, line 11")
                .endsWith("change the file.");
        assertThat(shown(train(kept, Options.NONE, "time=TIME T=INPUT")).problem())
                .startsWith("No output column is chosen");
        assertThat(shown(train(kept, Options.NONE, "time=SAMPLE T=SAMPLE")).problem())
                .startsWith("Several columns are chosen as the sample");
        assertThat(shown(choose("", "empty.csv", new byte[0])).problem()).startsWith("empty.csv");
        assertThatThrownBy(() -> choose("", "big.csv", new byte[(UploadForm.MAX_MEGABYTES << 20) + 1]))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("big.csv is larger than 10 MB");
    }
}
