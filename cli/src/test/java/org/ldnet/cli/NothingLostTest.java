package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldnet.engine.model.ModelFile;

/** No command replaces what it reads, misnames what it writes, or moves a carried state on in vain. */
class NothingLostTest {
    private static final String ROLES = " --sample run --time t --space x --input u --output z " + Outcome.QUICK;
    private static final String NIGHT = "predict --model @b.ldnet --data @day2.csv --state-in @st.csv ";

    @TempDir
    Path folder;

    private Faults faults;
    private Path state;

    @BeforeEach
    void copyTheFiles() throws IOException {
        faults = Faults.copy("nothing-lost", folder);
        state = folder.resolve("st.csv");
    }

    private Outcome run(String command) {
        return faults.run(command + (command.matches("(train|tune) .*") ? ROLES : ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loc0.csv | predict --model @b.ldnet --data @w.csv --locations @loc0.csv --out @loc0.csv
            loc0.csv | train --data @w.csv --locations @loc0.csv --model @loc0.csv
            loc0.csv | score --data @w.csv --locations @loc0.csv --out @./loc0.csv
            b.ldnet  | train --data @s.csv --continue @b.ldnet --model @c.ldnet --curve-out @b.ldnet
            w.csv    | tune --data @s.csv --validation @w.csv --model @c.ldnet --journal @w.csv
            s.csv    | split --data @ --sample run --train-out @s.csv --test-out @t.csv
            st.csv   | predict --model @b.ldnet --data @day2.csv --state-in @st.csv --out @st.csv
            day2.csv | predict --model @b.ldnet --data @day2.csv --state-in @day2.csv --state-out @day2.csv --out @p.csv
            """)
    void aFileThatIsReadIsNotReplaced(String file, String command) throws IOException {
        byte[] before = Files.readAllBytes(folder.resolve(file));
        run(command).isRefused(file, "would be replaced");
        assertThat(folder.resolve(file)).hasBinaryContent(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x.vtu        | .csv   | predict --model @b.ldnet --data @s.csv --out @x.vtu
            x.parquet.gz | .csv   | predict --model @b.ldnet --data @s.csv --out @x.parquet.gz
            x.XLSX       | .csv   | split --data @s.csv --sample run --train-out @t.csv --test-out @x.XLSX
            x.pmml       | .onnx  | export --model @b.ldnet --out @x.pmml
            x.onnx       | .ldnet | train --data @s.csv --model @x.onnx
            x.pdf        | .html  | train --data @s.csv --model @c.ldnet --report @x.pdf
            """)
    void aNameForAnotherFormatIsRefused(String file, String ending, String command) {
        run(command).isRefused(file, ending);
        assertThat(folder.resolve(file)).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {"p.tsv|run\tt\t", "p.2024|run,t,", "p|run,t,"})
    void otherNamesAreWritten(String file, String start) {
        run("predict --model @b.ldnet --data @s.csv --out @" + file).succeeds();
        assertThat(folder.resolve(file)).content().startsWith(start);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Step,          | train --data @s.csv --model @c.ldnet --curve-out -
            <!doctype html | train --data @s.csv --model @c.ldnet --report -
            run,t,Carried  | predict --model @b.ldnet --data @s.csv --out @p.csv --state-out -
            run,t,Latent   | predict --model @b.ldnet --data @s.csv --out @p.csv --latent-out -
            """)
    void aDashIsStandardOutput(String start, String command) {
        assertThat(run(command).succeeds().out()).startsWithIgnoringCase(start).doesNotContain("Wrote ");
        assertThat(Path.of("-")).doesNotExist();
    }

    @Test
    void aModelThatIsTrainedOnInPlaceIsKeptEachTime() throws IOException {
        for (String copy : List.of("b.before-1.ldnet", "b.before-2.ldnet")) {
            byte[] before = Files.readAllBytes(folder.resolve("b.ldnet"));
            assertThat(run("train --data @s.csv --continue @b.ldnet --model @b.ldnet")
                            .succeeds()
                            .out())
                    .contains(copy);
            assertThat(folder.resolve(copy)).hasBinaryContent(before);
            assertThat(Files.readAllBytes(folder.resolve("b.ldnet"))).isNotEqualTo(before);
        }
    }

    @Test
    void modelsGoToStandardOutputByteForByte() throws IOException {
        run("export --model @b.ldnet --out @b.onnx").succeeds();
        assertThat(folder.resolve("b.onnx")).hasBinaryContent(bytes("export --model @b.ldnet --out -"));
        assertThat(ModelFile.fromBytes(bytes("train --data @s.csv --model -" + ROLES), "output")
                        .weights())
                .isPositive();
    }

    private byte[] bytes(String command) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(Main.run(
                        out,
                        new PrintWriter(Writer.nullWriter()),
                        faults.words(command).toArray(String[]::new)))
                .isZero();
        return out.toByteArray();
    }

    @Test
    void aDashIsRefusedWhereItCannotServe() {
        run("generate adr-1a --out -").isRefused("needs a folder");
        run("split --data @s.csv --sample run --train-out - --test-out -").isRefused("two outputs");
        run("train --data @s.csv --model - --json").isRefused("--json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"No space left on device", "Broken pipe"})
    void theStateStaysIfThePredictionsAreNotWritten(String cause) throws IOException {
        String before = Files.readString(state);
        StringWriter err = new StringWriter();
        String[] night = faults.words(NIGHT + "--state-out @st.csv --out -").toArray(String[]::new);
        assertThat(Main.run(new BrokenOutputStream((Throwable) new IOException(cause)), new PrintWriter(err), night))
                .isEqualTo(1);
        assertThat(err.toString()).contains("Standard output could not be written", "is left as it was");
        assertThat(state).hasContent(before);

        assertThat(run(NIGHT + "--state-out @st.csv --out -").succeeds().out().lines())
                .noneMatch(line -> line.endsWith(","));
        assertThat(state).content().contains(",rows,").isNotEqualTo(before);
    }

    @Test
    void aStateOfTheFirstReleaseThatIsCutShortIsRefused() throws IOException {
        String whole = Files.readString(state);
        for (String cut : List.of(
                whole.substring(0, whole.length() - 6),
                whole.substring(0, whole.stripTrailing().lastIndexOf('\n') + 1),
                whole.replaceAll(".*input.*\n", ""))) {
            Files.writeString(state, cut);
            run(NIGHT + "--out -").isRefused("st.csv", "cut short");
        }
    }

    @Test
    void aStateWithoutRowsStartsAfresh() throws IOException {
        Files.write(state, Files.readAllLines(state).subList(0, 1));
        assertThat(run(NIGHT + "--out -").succeeds().out())
                .isEqualTo(run("predict --model @b.ldnet --data @day2.csv --out -")
                        .succeeds()
                        .out());
    }
}
