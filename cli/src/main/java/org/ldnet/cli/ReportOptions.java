package org.ldnet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.training.TrainingResult;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.TrainingReport;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private final UnitOptions units = new UnitOptions();

    private UnaryOperator<TrainingReport> labelled = UnaryOperator.identity();

    /** Checks the units before any training, and keeps the table that may name the sensors. */
    void prepare(TableOptions tables, Console console) {
        Figure.checkUnits(units.setting, tables.roles());
        labelled = report -> report.units(units.setting).sensorNames(tables.observations(console));
    }

    /** Null if no report is wanted. */
    @Nullable
    Path file() {
        return file;
    }

    /** Writes the report if one is wanted. It scores the validation samples, or without any the held-out ones. */
    void write(
            TrainingResult result,
            Samples training,
            @Nullable Samples validation,
            Console console,
            Consumer<String> say)
            throws IOException {
        if (file != null) {
            TrainingReport report =
                    labelled.apply(new TrainingReport(result, training)).warnings(console.warnings());
            String page = (validation == null ? report : report.validation(validation)).html();
            console.write(file, page.getBytes(StandardCharsets.UTF_8));
            say.accept("Wrote the report " + file + ".");
        }
    }
}
