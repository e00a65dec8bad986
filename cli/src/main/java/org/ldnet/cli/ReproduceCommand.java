package org.ldnet.cli;

import static org.ldnet.engine.settings.TrainingSettings.ALPHA;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_DYNAMICS;
import static org.ldnet.engine.settings.TrainingSettings.ALPHA_RECONSTRUCTION;
import static org.ldnet.engine.settings.TrainingSettings.ITERATIONS;
import static org.ldnet.engine.settings.TrainingSettings.LATENT;
import static org.ldnet.engine.settings.TrainingSettings.SECONDS;
import static org.ldnet.engine.settings.TrainingSettings.THREADS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.cases.ExampleData;
import org.ldnet.engine.cases.TestCase;
import org.ldnet.engine.data.AtomicFile;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Prediction;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.Setting;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Figure;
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
final class ReproduceCommand implements Callable<Integer> {
    private static final int TRAINING_SEED = 1;
    private static final int TEST_SEED = 2;
    private static final int VALIDATION_SEED = 3;
    private static final int SAMPLES_PER_THREAD = 8;
    private static final int PICTURE_POINTS = 40 * 40;
    private static final int SNAPSHOT_INTERVAL = 2;
    private static final int PICTURE_TRAJECTORIES = 12;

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
        ExampleData training = Paper.training(testCase, choice.data())
                .samples(trainingCount)
                .seed(TRAINING_SEED)
                .threads(threads)
                .progress(share -> console.progress(share, "simulating"))
                .build();
        ExampleData.Builder unseen = unseen().samples(scoredCount).threads(threads);
        Path folder = out == null ? Path.of("ldnet-" + testCase) : out;
        FileOptions.checkOutputs(
                Stream.of("model.ldnet", "field.png", "field.html", "latent.png", "latent.html")
                        .map(folder::resolve)
                        .toList(),
                List.of());

        Learner.prepare();
        TrainingResult result = Training.run(new Learner(settings), training.read(), () -> false, console);
        Model model = result.model();
        ModelFile.write(model, folder.resolve("model.ldnet"));
        console.note(Training.stop(result) + " " + Training.errors("NRMSE:", result.trainingError(), Double.NaN));
        TestErrors errors = score(model, unseen, scoredCount, SAMPLES_PER_THREAD * threads);
        console.result(
                "%s: trained on %s, scored on %s",
                testCase,
                Text.count(trainingCount, "sample"),
                Text.count(scoredCount, validationDraw ? "validation sample" : "test sample"));
        report(result, errors);
        draw(model, Math.min(scoredCount, PICTURE_TRAJECTORIES), folder);
        console.result("The model and the pictures are in %s", folder);
        return 0;
    }

    private TrainingSettings settings() {
        TrainingSettings given = flags.settings();
        OptionalInt latent =
                given.get(LATENT).stream().mapToInt(Integer::intValue).findFirst();
        TrainingSettings recipe = Recipes.of(choice.testCase(), choice.fmax(), latent);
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

    private TestErrors score(Model model, ExampleData.Builder unseen, int count, int batch) {
        TestErrors errors = new TestErrors(model);
        for (int done = 0; done < count; done += batch) {
            console.progress((double) done / count, "scoring");
            List<Sample> some = unseen.firstSample(done + 1)
                    .samples(Math.min(batch, count - done))
                    .build()
                    .read()
                    .list();
            List<double[][]> predictions =
                    some.parallelStream().map(model::predict).toList();
            for (int i = 0; i < some.size(); i++) {
                errors.add(some.get(i), predictions.get(i));
            }
        }
        return errors;
    }

    private void report(TrainingResult result, TestErrors errors) {
        Paper paper = Paper.of(choice.testCase(), choice.fmax(), result.model().latentStates());
        boolean vector = choice.testCase() == TestCase.CAVITY;
        row("", "here", "paper");
        row("NRMSE", scientific(errors.nrmse()), vector ? Paper.NONE : paper.nrmse());
        if (vector) {
            row("NRMSE as in the authors' code", scientific(errors.authorsNrmse()), paper.nrmse());
        }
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

    /** The field of the first unseen sample, and the latent states of the first few. */
    private void draw(Model model, int trajectories, Path folder) throws IOException {
        boolean cavity = choice.testCase() == TestCase.CAVITY;
        ExampleData first = unseen().samples(1)
                .points(cavity ? PICTURE_POINTS : 0)
                .grid(true)
                .build();
        Prediction field = predict(model, first, time -> !cavity || time % SNAPSHOT_INTERVAL == 0);
        write(Figure.field(field.table(), field.roles()), folder, "field");
        Prediction latent =
                predict(model, unseen().samples(trajectories).points(1).build(), time -> true);
        write(
                Figure.latent(
                        latent.latentStates(),
                        latent.roles().sample(),
                        latent.roles().time()),
                folder,
                "latent");
    }

    private static Prediction predict(Model model, ExampleData data, DoublePredicate atTime) {
        Schema schema = data.observations().schema();
        int time = schema.find(data.roles().time());
        MemoryTable.Builder query = MemoryTable.builder(schema);
        try (Cursor rows = data.observations().open()) {
            while (rows.next()) {
                for (int column = 0; column < schema.size() && atTime.test(rows.number(time)); column++) {
                    query.add(rows.number(column));
                }
            }
        }
        return new Predictor(model).predict(query.build(), data.inputs());
    }

    private void write(Figure figure, Path folder, String name) throws IOException {
        byte[] page = figure.html().getBytes(StandardCharsets.UTF_8);
        AtomicFile.write(folder.resolve(name + ".html"), file -> file.write(page));
        try {
            byte[] picture = figure.png();
            AtomicFile.write(folder.resolve(name + ".png"), file -> file.write(picture));
        } catch (IllegalStateException noFonts) {
            console.warn(String.valueOf(noFonts.getMessage()));
        }
    }
}
