package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.engine.model.ModelFile;

/** A historian's export, with a row per tag and time. */
class TagRowsTest {
    @TempDir
    private Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Outcome convert(String text, String flags) throws IOException {
        return Outcome.of("convert --out - --tag tag", flags, file("export.csv", text));
    }

    @Test
    void anExportInAnyOrderTrainsAndPredictsAsTheWideTableDoes() throws IOException {
        List<String> rows = new ArrayList<>();
        StringBuilder columns = new StringBuilder("Stamp,POWER,TC1,TC2\n");
        for (int minute = 10; minute < 22; minute++) {
            String time = "2024-03-13 10:" + minute + ":00";
            rows.add("POWER," + time + "," + minute % 3 + ",Good");
            rows.add("TC1," + time + "," + (90 + minute) + ",Good");
            rows.add("TC2," + time + "," + (80 + minute) + ",Good");
            columns.append("%s,%s,%s,%s\n".formatted(time, minute % 3, 90 + minute, 80 + minute));
        }
        Collections.shuffle(rows, new Random(1));
        Path export = file("export.csv", "Tagname,Stamp,Value,Quality\n" + String.join("\n", rows));
        Path wide = file("wide.csv", columns.toString());
        List<Object> places = List.of("--locations", file("places.csv", "tag,x\nTC1,0.1\nTC2,0.4\n"));
        String train = "train --time Stamp --space x --input POWER --output Value " + Outcome.QUICK;
        Path model = folder.resolve("tags.ldnet");
        Path clean = folder.resolve("wide.ldnet");

        Outcome.of(train, places, "--data", export, "--model", model).isRefused("--tag 'Tagname'");
        Outcome.of(train, places, "--tag Tagname --data", export, "--model", model)
                .succeeds();
        Outcome.of(train, places, "--data", wide, "--model", clean).succeeds();

        assertThat(ModelFile.read(model).fingerprint())
                .isEqualTo(ModelFile.read(clean).fingerprint());
        Path query = file("query.csv", "Stamp\n2024-03-13 10:20:00\n");
        List<Object> predict = List.of("predict", "--out", "-", "--model", model, "--data", query);
        assertThat(Outcome.of(predict, places, "--tag Tagname --inputs", export, "--readings", export)
                        .succeeds()
                        .out())
                .isEqualTo(Outcome.of(predict, places, "--inputs", wide, "--readings", wide)
                        .succeeds()
                        .out());
    }

    @Test
    void tagsKeepTheirClocksAndWordsAreNoNumbers() throws IOException {
        Outcome outcome = convert("""
                        tag,time,value
                        a,2,20
                        a,0,Sensor Fault
                        a,1,10
                        a,1,10
                        a,2,21
                        pump,0.5,Running
                        pump,1,I/O Timeout
                        pump,2,Stopped
                        """, "").succeeds();

        assertThat(outcome.out().lines())
                .containsExactly("time,a,pump", "0,,", "0.5,,Running", "1,10,", "2,21,Stopped");
        assertThat(outcome.err()).contains("2 words in place of a value", "1 value that a later row");
    }

    @ParameterizedTest
    @CsvSource({
        "Quality,Good,Bad,''",
        "DataQuality,Good_Overload,Uncertain,''",
        "OPCQuality,192,0,''",
        "Good,True,False,''",
        "Questionable,False,True,''",
        "Status,'',Questionable,''",
        "Quality,0,1,--good-quality 0",
        "Flag,A,E,--tag-quality Flag --good-quality A"
    })
    void aValueOfBadQualityIsLeftOut(String column, String good, String bad, String flags) throws IOException {
        Outcome outcome = convert("tag,time,value,%s\na,0,7,%s\na,1,8,%s\n".formatted(column, bad, good), flags);

        assertThat(outcome.succeeds().out().lines()).containsExactly("time,a", "0,", "1,8");
        assertThat(outcome.err()).contains("1 value whose quality is not good", "line 2");
    }

    @Test
    void codesThatCouldMeanEitherAreRefused() throws IOException {
        String export = "tag,time,value,quality\na,0,7,0\na,1,8,1\n";

        convert(export, "").isRefused("holds 0, 1", "good-quality");
        assertThat(convert(export, "--tag-quality none").succeeds().out().lines())
                .containsExactly("time,a", "0,7", "1,8");
    }

    @Test
    void numbersAfterManyLabelsKeepTheirDecimalCommas() throws IOException {
        String labels = "tag;time;value\n" + "pump;0;On\n".repeat(1100);

        assertThat(convert(labels + "a;0;1,5\na;1;1,250\n", "").succeeds().out().lines())
                .containsExactly("time,pump,a", "0,On,1.5", "1,,1.25");
        convert(labels + "a;0;1.5\na;1;1,250\n", "").isRefused("'1,250'", "decimal mark");
    }

    @Test
    void anExportOfInputsIsJoinedWithOtherFiles() throws IOException {
        Path data = file("data.csv", "time,y\n0,0\n1,1\n2,3\n");
        Path first = file("a.csv", "tag,time,value\na,0,1\na,2,2\n");
        Path second = file("b.csv", "tag,time,value\nb,0,5\nb,2,6\n");

        assertThat(Outcome.of(
                                "check --tag tag --time time --input a,b,k --output y --data",
                                data,
                                "--inputs",
                                first,
                                second,
                                file("k.csv", "k\n3\n"))
                        .succeeds()
                        .err())
                .doesNotContain("warning")
                .contains("3 observations");
    }
}
