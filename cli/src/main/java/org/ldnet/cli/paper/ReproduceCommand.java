package org.ldnet.cli.paper;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.METHOD;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.SettingOptions;
import org.ldnet.cli.console.Training;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ldnet reproduce}. */
@Command(
        name = "reproduce",
        description = "Generates a test case of the paper, trains on it, and prints the error on unseen samples beside"
                + " the paper's. Training flags replace the case's own settings.",
        modelTransformer = SettingOptions.Flags.class)
public final class ReproduceCommand implements Callable<Integer> {
    private static final int TEST_SEED = 2;
    private static final int VALIDATION_SEED = 3;
    private static final int SAMPLES_PER_THREAD = 8;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private final CaseOptions choice = new CaseOptions();

    @Option(names = "--samples", paramLabel = "N", description = "Training samples. Default: as in the paper.")
    private @Nullable Integer samples;

    @Option(names = "--test-samples", paramLabel = "N", description = "Samples to score. Default: as in the paper.")
    private @Nullable Integer testSamples;

    @Option(
            names = "--validation-draw",
            description = "Scores other samples than the test samples. Use it while you choose settings.")
    private boolean validationDraw;

    @Option(
            names = "--training-draw",
            paramLabel = "N",
            description = "Trains on other random samples, to show how much the result depends on them. Default: 1.")
    private int trainingDraw = 1;

    @Option(
            names = "--no-rivals",
            description = "For aliev-panfilov: leaves out the other methods, most of which train as long as the LDNet.")
    private boolean alone;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the model and the pictures. Default: ldnet-CASE.")
    private @Nullable Path out;

    @Mixin
    private final Console console = new Console();

    @Mixin
    private final SettingOptions flags = new SettingOptions();

    @Override
    public Integer call() throws IOException {
        TestCase testCase = choice.testCase();
        TrainingSettings settings = settings();
        int threads = settings.get(THREADS).orElse(Runtime.getRuntime().availableProcessors());
        int trainingCount = samples == null ? Paper.trainingSamples(testCase) : samples;
        int scoredCount = testSamples == null ? Paper.testSamples(testCase) : testSamples;
        if (trainingDraw < 1) {
            throw new BadInputException("The training draw is " + trainingDraw + ". Give a whole number from 1 on.");
        }
        Supplier<ExampleData.Builder> training = () -> choice.data()
                .samples(trainingCount)
                .seed(trainingDraw == 1 ? 1 : (long) VALIDATION_SEED + trainingDraw)
                .threads(threads)
                .progress(share -> console.progress(share, "simulating"));
        ExampleData.Builder unseen = unseen().samples(scoredCount).threads(threads);
        Path folder = out == null ? Path.of("ldnet-" + testCase) : out;
        CasePictures pictures = new CasePictures(testCase, this::unseen, folder, console);
        console.outputs()
                .folder(folder, pictures.files())
                .other(folder.resolve("model.ldnet"))
                .check();

        Learner.prepare();
        boolean ldnet = settings.value(METHOD) == ModelKind.LDNET;
        ExampleData data = (ldnet ? Paper.training(testCase, training.get()) : training.get()).build();
        TrainingResult result = Training.run(new Learner(settings).withoutVerdict(), data.read(), () -> false, console);
        Model model = result.model();
        ModelFile.write(model, folder.resolve("model.ldnet"));
        console.note(result.stopText() + " " + Training.errors("NRMSE:", result.trainingError(), Double.NaN));
        List<Contender> contenders = new ArrayList<>(List.of(Contender.of(result)));
        if (testCase == TestCase.ALIEV_PANFILOV && ldnet && !alone) {
            contenders.addAll(Rivals.train(training.get().build().read(), settings, model, console));
        }
        score(contenders, unseen, scoredCount, SAMPLES_PER_THREAD * threads);
        console.result(
                "%s: trained on %s, scored on %s",
                testCase,
                Text.count(trainingCount, "sample"),
                Text.count(scoredCount, validationDraw ? "validation sample" : "test sample"));
        report(result, contenders.get(0).errors());
        if (contenders.size() > 1) {
            Rivals.report(contenders, console);
        }
        pictures.draw(model, scoredCount);
        console.result("The model and the pictures are in %s", folder);
        return 0;
    }

    private TrainingSettings settings() {
        TrainingSettings given = flags.settings();
        TrainingSettings recipe = Recipes.of(choice.testCase(), choice.fmax(), given);
        if (given.value(METHOD) != ModelKind.LDNET) {
            recipe = Recipes.baseline(choice.testCase(), given.value(METHOD))
                    .overriddenBy(recipe.only(List.of(SECONDS)));
        }
        // A flag that says "auto" leaves no trace in the given settings, and must still undo the recipe's value.
        for (Setting<?> setting : TrainingSettings.ALL) {
            recipe = isGiven(setting) ? recipe.without(setting) : recipe;
        }
        recipe = isGiven(ITERATIONS) ? recipe.without(SECONDS) : recipe;
        recipe = isGiven(ALPHA) ? recipe.without(ALPHA_DYNAMICS).without(ALPHA_RECONSTRUCTION) : recipe;
        return recipe.overriddenBy(given);
    }

    private boolean isGiven(Setting<?> setting) {
        return command.commandLine().getParseResult().hasMatchedOption(SettingOptions.flag(setting));
    }

    private ExampleData.Builder unseen() {
        return Paper.test(choice.testCase(), choice.data()).seed(validationDraw ? VALIDATION_SEED : TEST_SEED);
    }

    private void score(List<Contender> contenders, ExampleData.Builder unseen, int count, int batch) {
        for (int done = 0; done < count; done += batch) {
            console.progress((double) done / count, "scoring");
            List<Sample> some = unseen.firstSample(done + 1)
                    .samples(Math.min(batch, count - done))
                    .build()
                    .read()
                    .list();
            contenders.forEach(contender -> contender.errors().add(some, contender.predictor()));
        }
    }

    private void report(TrainingResult result, TestErrors errors) {
        Paper paper = result.model().kind() == ModelKind.LDNET
                ? Paper.of(choice.testCase(), choice.fmax(), result.model().latentStates())
                : Paper.rival(choice.testCase(), ModelKind.label(result.model().chosenSettings()));
        boolean vector = choice.testCase() == TestCase.CAVITY;
        row("", "here", "paper");
        row("NRMSE", scientific(errors.nrmse()), vector ? Paper.NONE : paper.nrmse());
        if (vector) {
            row("NRMSE as in the authors' code", scientific(errors.authorsNrmse()), paper.nrmse());
        }
        row("Median sample's NRMSE", scientific(errors.sampleNrmse(50)), Paper.NONE);
        row("Worst sample's NRMSE", scientific(errors.sampleNrmse(100)), Paper.NONE);
        row("Pearson dissimilarity", scientific(errors.pearsonDissimilarity()), paper.dissimilarity());
        row("Weights", String.valueOf(result.model().weights()), paper.weights());
        row("Training time", String.format(Locale.ROOT, "%.1f s", result.seconds()), paper.time());
        console.result("%s", ("The paper's data and computer differ from ours. " + paper.note()).strip());
    }

    private void row(String name, String here, String paper) {
        console.result("%-31s %-10s %s", name, here, paper);
    }

    private static String scientific(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }
}
