package org.ldnet.cli.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.cli.Outcome;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingMonitor;

/** {@code generate} and {@code reproduce}. */
class CaseCommandsTest {
    private static final String QUICK = " --samples 2 --test-samples 2 --iterations 2 --dynamics 3 --reconstruction 4";

    @TempDir
    Path folder;

    @Test
    void generateWritesBothTables() throws IOException {
        assertThat(run(0, "generate adr-1c --samples 2 --seed 7 --fmax 2 --out @"))
                .endsWith("--input amplitude,frequency,phase --output z" + System.lineSeparator());
        assertThat(Files.readAllLines(folder.resolve("observations.csv")))
                .hasSize(1 + 2 * 101 * 101)
                .startsWith("sample,time,x,z", "1,0,-1,0");
        assertThat(Files.readAllLines(folder.resolve("inputs.csv")))
                .hasSize(1 + 2 * 101)
                .startsWith("sample,time,amplitude,frequency,phase");
    }

    @ParameterizedTest
    @CsvSource({
        "generate heat, There is no test case 'heat'",
        "generate adr-1a --samples 0, The number of samples is 0",
        "reproduce adr-1b --test-samples 0, The number of samples is 0",
        "reproduce beam, is for the paper's cases",
        "reproduce wake --method pod, is for the paper's cases",
        "reproduce adr-1b --latent many, Latent states"
    })
    void badChoicesWriteNothing(String command, String message) {
        assertThat(run(2, command + " --out @")).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void reproduceAgreesWithScoreOnTheTestDraw() {
        String report = run(0, "reproduce cavity" + QUICK + " --direction-weight 0.1 --out @");
        run(0, "generate cavity --samples 2 --seed 2 --horizon 40 --points 400 --out @");
        run(0, "predict --model @model.ldnet --data @observations.csv --inputs @inputs.csv --out @predicted.csv");
        String json = run(
                0,
                "score --data @predicted.csv --output vx,vy --sample sample --time time --model @model.ldnet --json");
        assertThat(number(report, "\nNRMSE +")).isCloseTo(number(json, "\"nrmse\": ?"), withinPercentage(0.5));
        assertThat(number(report, "Pearson dissimilarity +"))
                .isCloseTo(number(json, "\"pearson_dissimilarity\": ?"), withinPercentage(0.5));
        assertThat(report).contains("2 test samples").containsPattern("authors' code +\\S+ +1.39e-03");
        assertThat(Stream.of("field.png", "latent.png").map(folder::resolve))
                .allMatch(file -> file.toFile().length() > 10_000);
    }

    @Test
    void alievPanfilovComesWithThePapersComparison() {
        String report = run(
                0, "reproduce aliev-panfilov --samples 2 --test-samples 1 --iterations 1 --reconstruction 4 --out @");
        assertThat(report)
                .containsPattern("\nAE/ODE end to end +\\d\\S+ +3.37e-02 +\\d+ +22697")
                .containsPattern("\nPOD-DEIM, 60 modes +\\d\\S+ +2.90e-02");
        assertThat(number(report, "\nLDNet +")).isEqualTo(number(report, "\nNRMSE +"));
    }

    @Test
    void theValidationDrawIsOtherDataAndFlagsReplaceTheRecipe() {
        String command = "reproduce adr-1b" + QUICK + " --direct-inputs auto --out @";
        String test = run(0, command);
        String validation = run(0, command + " --validation-draw");
        assertThat(validation).contains("2 validation samples");
        assertThat(number(validation, "\nNRMSE +")).isNotEqualTo(number(test, "\nNRMSE +"));
        assertThat(ModelFile.read(folder.resolve("model.ldnet")).settings().toMap())
                .containsEntry("dynamics", "3")
                .containsEntry("latent", "2")
                .doesNotContainKeys("seconds", "direct-inputs");
    }

    /** The weights are those of the paper's tables. */
    @ParameterizedTest
    @CsvSource({
        "adr-1a, 1, 2, 352",
        "adr-1b, 1, 2, 274",
        "adr-1c, 0.5, 2, 248",
        "adr-1c, 1, 2, 327",
        "adr-1c, 1, 3, 452",
        "adr-1c, 1, 4, 597",
        "adr-1c, 2, 2, 416",
        "adr-1c, 2, 5, 638",
        "cavity, 1, 1, 2055",
        "cavity, 1, 5, 4816",
        "cavity, 1, 10, 4886",
        "aliev-panfilov, 1, 12, 1708"
    })
    void noRecipeHasMoreWeightsThanThePaper(String name, double fmax, int latent, int weights) {
        TestCase testCase = TestCase.named(name);
        Samples samples =
                ExampleData.builder(testCase).samples(2).points(2).build().read();
        // With a direction weight, the cavity has its larger recipe.
        TrainingSettings given = TrainingSettings.defaults()
                .with(TrainingSettings.LATENT, latent)
                .with(TrainingSettings.DIRECTION_WEIGHT, 0.1);
        TrainingSettings recipe = Recipes.of(testCase, fmax, given);
        Model untrained = new Learner(recipe)
                .monitor(new TrainingMonitor() {
                    @Override
                    public boolean stopRequested() {
                        return true;
                    }
                })
                .train(samples)
                .model();
        assertThat(untrained.weights()).isLessThanOrEqualTo(weights);
        assertThat(Paper.of(testCase, fmax, latent).weights()).isEqualTo(String.valueOf(weights));
    }

    private static double number(String text, String before) {
        Matcher matcher = Pattern.compile(before + "([0-9][0-9.eE+-]*)").matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return Double.parseDouble(matcher.group(1));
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
