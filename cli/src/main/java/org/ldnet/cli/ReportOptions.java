package org.ldnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.internal.Console;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.TrainingReport;
import picocli.CommandLine.Option;

/** The flag that asks for a report on a training run, and the writing of it. */
final class ReportOptions {
    @Option(
            names = "--report",
            paramLabel = "FILE",
            description =
                    "Where to write a report, as one web page: the verdict, the errors, an animated view, the learning curve,"
                            + " the data and the settings.")
    private @Nullable Path file;

    /** Null if no report is wanted. */
    @Nullable
    Path file() {
        return file;
    }

    /** Writes the report if one is wanted. It scores the validation samples, or without any the training samples. */
    void write(
            TrainingResult result,
            Samples training,
            @Nullable Samples validation,
            Console console,
            Consumer<String> say)
            throws IOException {
        if (file != null) {
            TrainingReport report = new TrainingReport(result, training);
            String page = (validation == null ? report : report.validation(validation)).html();
            console.write(file, page.getBytes(StandardCharsets.UTF_8));
            say.accept("Wrote the report " + file + ".");
        }
    }
}
