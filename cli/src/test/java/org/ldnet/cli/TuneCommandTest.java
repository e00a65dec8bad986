package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.model.ModelFile;

class TuneCommandTest {
    private static final String TUNE = "tune --data @observations.csv --inputs @inputs.csv --sample sample --time time"
            + " --space x --input amplitude,phase --output z --model @model --trials-out @trials.csv"
            + " --dynamics 3 --reconstruction 4 --members 1 --iterations 3 --rung-iterations 2 --rungs 2";

    @TempDir
    Path folder;

    @BeforeEach
    void generate() {
        run(0, "generate adr-1b --samples 4 --points 3 --horizon 1 --out @");
    }

    @Test
    void itWritesTheModelTheTrialsAndTheViewAndLeavesNoCheckpoint() throws IOException {
        assertThat(run(0, TUNE + " --trials 3 --folds 2 --seed 5 --latent-range 2..3 --view-out @view.html"))
                .containsPattern("Trial \\d of 3 is the best");
        List<String> trials = Files.readAllLines(folder.resolve("trials.csv"));
        assertThat(trials).hasSize(4).filteredOn(row -> row.contains(",best,")).hasSize(1);
        assertThat(trials.subList(2, 4)).allMatch(row -> row.split(",")[6].matches("[23]"));
        assertThat(ModelFile.read(folder.resolve("model")).settings().toMap()).containsEntry("seed", "5");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("observations.csv", "inputs.csv", "model", "trials.csv", "view.html");
    }

    @Test
    void aNamedJournalLetsASearchGrow() throws IOException {
        run(0, TUNE + " --trials 2 --journal @journal");
        String before = Files.readString(folder.resolve("journal"));
        assertThat(run(0, TUNE + " --trials 3 --journal @journal")).contains("of 3 is the best");
        assertThat(Files.readString(folder.resolve("journal"))).startsWith(before);
        assertThat(Files.readAllLines(folder.resolve("journal")))
                .filteredOn(line -> line.contains("\"result\""))
                .as("trials 2 and 3, once each; trial 1 is the Learner's own race")
                .hasSize(2);
    }

    @Test
    void badFlagsAreRefusedAndNothingIsWritten() {
        assertThat(run(2, TUNE + " --folds 5")).contains("5 folds cannot be made from 4 samples");
        assertThat(run(2, TUNE + " --dt-ref-range 2..1")).contains("is empty");
        assertThat(run(2, TUNE + " --journal @inputs.csv")).contains("is also read");
        assertThat(run(2, TUNE + " --mask x+*2")).contains("x+*2");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("observations.csv", "inputs.csv");
    }

    /** Both streams of a command in which @ stands for the temporary folder. */
    private String run(int exitCode, String command) {
        String[] words = Stream.of(command.split(" "))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        Outcome outcome = Outcome.of(List.of(words));
        String text = outcome.err() + outcome.out();
        assertThat(outcome.code()).as("%s", text).isEqualTo(exitCode);
        return text;
    }
}
