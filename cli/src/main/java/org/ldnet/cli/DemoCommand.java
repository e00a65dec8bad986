package org.ldnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.Figures;
import org.ldnet.cli.console.Interrupt;
import org.ldnet.cli.console.SettingOptions;
import org.ldnet.cli.console.Training;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.io.TableWriter;
import org.ldnet.engine.metrics.MeanField;
import org.ldnet.engine.metrics.Metric;
import org.ldnet.engine.metrics.Metrics;
import org.ldnet.engine.metrics.Score;
import org.ldnet.engine.metrics.Scores;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Explorer;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.TrainingReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet demo}. */
@Command(
        name = "demo",
        description = "Trains on a simulated field (adr-1b), predicts unseen samples, and draws them.",
        modelTransformer = SettingOptions.Flags.class)
final class DemoCommand implements Callable<Integer> {
    private static final int TEST_SAMPLES = 10;
    private static final String MEAN_FIELD = "Mean field";

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the model, the predictions, the picture and the pages. Default: ldnet-demo.")
    private Path out = Path.of("ldnet-demo");

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "How many samples to train on. Default: ${DEFAULT-VALUE}.")
    private int samples = ExampleData.DEFAULT_SAMPLES;

    @Mixin
    private final Console console = new Console();

    @Mixin
    private final SettingOptions options = new SettingOptions();

    @Override
    public Integer call() throws IOException {
        TrainingSettings settings = options.settings();
        console.outputs().folder(out, List.of(out.resolve("model.ldnet"))).check();
        Learner.prepare();
        TestCase problem = TestCase.named("adr-1b");
        console.note("Simulating " + problem.id() + ".");
        Samples training =
                ExampleData.builder(problem).samples(samples).seed(1).build().read();
        ExampleData test =
                ExampleData.builder(problem).samples(TEST_SAMPLES).seed(2).build();
        try (Interrupt interrupt = new Interrupt()) {
            TrainingResult result = Training.run(new Learner(settings), training, interrupt::requested, console);
            console.result("%s", result.stopText());
            console.result("%s", result.verdict().summary());
            report(result, training, test);
        }
        return 0;
    }

    private void report(TrainingResult result, Samples training, ExampleData test) throws IOException {
        Model model = result.model();
        Samples unseen = test.read();
        Roles roles = test.roles();
        Table predictions = MemoryTable.copyOf(
                new Predictor(model).predict(test.observations(), test.inputs()).table());
        Scoring.Builder scoring = ScoreCommand.withRanges(Scoring.of(roles.outputs()), model)
                .sample(roles.sample())
                .time(roles.time());
        console.result("Error on %s unseen samples:", TEST_SAMPLES);
        show("LDNet", Metrics.score(predictions, scoring.build()));
        show(
                MEAN_FIELD,
                Metrics.score(
                        meanField(training, unseen),
                        scoring.predictions(List.of(MEAN_FIELD)).build()));
        ModelFile.write(model, out.resolve("model.ldnet"));
        TableWriter.write(predictions, out.resolve("predictions.csv"));
        if (Figures.write(Figure.field(predictions, roles), out, "prediction", console)) {
            console.result("Truth, prediction and error: %s", out.resolve("prediction.png"));
        }
        new TrainingReport(result, training).test(unseen).write(out.resolve("report.html"));
        console.result("Report, with an animated view: %s", out.resolve("report.html"));
        String explorer =
                new Explorer(model).runs(test.observations(), test.inputs()).html(console::warn);
        console.write(out.resolve("explorer.html"), explorer.getBytes(StandardCharsets.UTF_8));
        console.result("Model Explorer, to try other inputs in a browser: %s", out.resolve("explorer.html"));
        console.result("%s also holds model.ldnet, predictions.csv and prediction.html.", out);
    }

    private void show(String name, Scores scores) {
        Score score = scores.overall();
        console.result("  %-10s  NRMSE %.2e  RMSE %.2e", name, score.get(Metric.NRMSE), score.get(Metric.RMSE));
    }

    /** The test rows' single output beside the training samples' average. */
    private static Table meanField(Samples training, Samples test) {
        Roles roles = training.encoding().roles();
        MeanField field = MeanField.fit(training);
        MemoryTable.Builder table = MemoryTable.builder(
                "the mean field",
                Column.text(Objects.requireNonNull(roles.sample())),
                Column.number(roles.time()),
                Column.number(roles.outputs().get(0)),
                Column.number(MEAN_FIELD));
        for (Sample sample : test.list()) {
            double[] means = field.predict(sample)[0];
            for (int frame = 0; frame < sample.frames(); frame++) {
                for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                    table.add(sample.id()).addAll(sample.times()[frame], sample.outputs()[0][row], means[row]);
                }
            }
        }
        return table.build();
    }
}
