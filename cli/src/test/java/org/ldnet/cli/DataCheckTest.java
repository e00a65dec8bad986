package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;

/** Small tables with one fault each, through the commands. */
class DataCheckTest {
    private static final String ROLES = "--sample run --time t --space x --input u --output z";

    @TempDir
    private Path folder;

    @Test
    void aPlaceholderIsNamedAndTrainsAsAnEmptyCell() throws IOException {
        Path report = folder.resolve("report.html");

        Outcome outcome = train(rod("-9999"), "bad.ldnet", "--report", report);
        train(rod(""), "blank.ldnet");

        assertThat(outcome.err()).contains("warning: Left out 1 cell of 'z'", "-9999", "line 335", "--missing");
        assertThat(ModelFile.read(folder.resolve("bad.ldnet")).fingerprint())
                .isEqualTo(ModelFile.read(folder.resolve("blank.ldnet")).fingerprint());
        assertThat(report).content().contains("The data check has 1 finding");
    }

    @Test
    void aKeptPlaceholderSetsNoRange() throws IOException {
        assertThat(train(rod("-9999"), "m.ldnet", "--keep-suspect --robust 0.02")
                        .err())
                .contains("Kept 1 cell");
        assertThat(ModelFile.read(folder.resolve("m.ldnet")).outputMin(0)).isBetween(10.0, 20.0);
    }

    @Test
    void aValidationTableIsCheckedToo() throws IOException {
        assertThat(train(file("rod.csv"), "m.ldnet", "--validation", rod("217")).err())
                .contains("spike", "217", "line 335");
    }

    @Test
    void checkListsTheFindings() throws IOException {
        Outcome clean = Outcome.of("check", ROLES, "--data", file("rod.csv")).succeeds();
        Outcome typo =
                Outcome.of("check", ROLES, "--data", file("time-typo.csv")).succeeds();

        assertThat(clean.out()).hasLineCount(1);
        assertThat(clean.err()).doesNotContain("warning");
        assertThat(typo.out()).hasLineCount(2).contains("stray time,t,,r3,20240101", "line 335", "left out");
    }

    @Test
    void aStrayTimeSetsNoHorizon() throws IOException {
        train(file("time-typo.csv"), "m.ldnet");

        assertThat(ModelFile.read(folder.resolve("m.ldnet")).horizon()).isEqualTo(10);
    }

    @Test
    void aPredictionWarnsOfAbsentInputRows() throws IOException {
        assertThat(predict("qin.csv")).doesNotContain("gap", "first value");
        assertThat(predict("qin-hole.csv")).contains("4 long gaps", "from time 1 to 9");
        assertThat(predict("qin-one.csv")).contains("only its first value in 4 samples");
    }

    private String predict(String inputs) throws IOException {
        return Outcome.of(
                        "predict --out - --model",
                        file("base.ldnet"),
                        "--data",
                        file("q.csv"),
                        "--inputs",
                        file(inputs))
                .succeeds()
                .err();
    }

    private Outcome train(Path data, String model, Object... more) {
        return Outcome.of(Stream.concat(
                                Stream.of(
                                        "train",
                                        ROLES,
                                        Outcome.QUICK,
                                        "--data",
                                        data,
                                        "--model",
                                        folder.resolve(model)),
                                Stream.of(more))
                        .toArray())
                .succeeds();
    }

    /** With this in place of one output. */
    private Path rod(String cell) throws IOException {
        return Files.writeString(
                folder.resolve("changed.csv"),
                Files.readString(file("rod.csv")).replace("0.71178,21.7195", "0.71178," + cell));
    }

    private Path file(String name) throws IOException {
        try (InputStream in = DataCheckTest.class.getResourceAsStream("faults/" + name)) {
            Files.copy(in, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        return folder.resolve(name);
    }
}
