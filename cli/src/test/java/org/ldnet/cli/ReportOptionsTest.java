package org.ldnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.cases.ExampleData;
import org.ldnet.cases.TestCase;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.training.Learner;
import org.ldnet.engine.training.TrainingResult;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

class ReportOptionsTest {
    @Mixin
    private final ReportOptions report = new ReportOptions();

    private static Samples samples(int count, long seed) {
        return ExampleData.builder(TestCase.named("adr-1a"))
                .samples(count)
                .points(2)
                .seed(seed)
                .build()
                .read();
    }

    @Test
    void theReportScoresTheValidationSamplesIfThereAreAny(@TempDir Path folder) throws IOException {
        Samples training = samples(3, 1);
        TrainingResult result = new Learner(
                        TrainingSettings.fromMap(Map.of("members", "1", "optimizer", "adam", "iterations", "1")))
                .train(training);
        StringWriter out = new StringWriter();
        CommandLine line = new CommandLine(this);
        line.parseArgs();
        report.write(result, training, null, new Console(), out::write);
        assertThat(out.toString()).isEmpty();

        Path file = folder.resolve("report.html");
        line.parseArgs("--report", file.toString());
        report.write(result, training, null, new Console(), out::write);
        assertThat(out.toString()).contains(file.toString());
        assertThat(file)
                .content()
                .contains(
                        "Errors on held-out samples",
                        "Verdict: " + result.verdict().grade().text());
        report.write(result, training, samples(2, 2), new Console(), out::write);
        assertThat(file).content().contains("Errors on validation samples", "observations in 2 samples");
    }
}
