package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import org.ldnet.engine.io.vtk.PvdWriter;
import org.ldnet.engine.metrics.Metrics;
import org.ldnet.engine.metrics.Scores;
import org.ldnet.engine.metrics.Scoring;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet score}. */
@Command(name = "score", description = "Compares each output column with its Prediction (NAME) column.")
final class ScoreCommand implements Callable<Integer> {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            arity = "1..*",
            description = "True values and predictions: a CSV file, several, or a folder.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "COLUMN",
            converter = Names.Converter.class,
            description = "The true values. Default: the model's outputs, or else every column that has a prediction.")
    private List<Names> outputs = new ArrayList<>();

    @Option(
            names = "--prediction",
            paramLabel = "COLUMN",
            converter = Names.Converter.class,
            description = "The predictions, if they have other names: a column per output.")
    private List<Names> predictions = new ArrayList<>();

    @Option(
            names = "--sample",
            paramLabel = "COLUMN",
            converter = Names.SingleConverter.class,
            description = "With it, NRMSE gives each sample the same weight.")
    private @Nullable String sample;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            converter = Names.SingleConverter.class,
            description = "With it, NRMSE gives each time of a sample the same weight.")
    private @Nullable String time;

    @Option(
            names = "--space",
            paramLabel = "COLUMN",
            converter = Names.Converter.class,
            description = "The coordinates, for --by point and for wide tables. Default: the model's.")
    private List<Names> space = new ArrayList<>();

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "Takes the range for NRMSE from this model's training data, not from the table.")
    private @Nullable Path modelFile;

    @Option(
            names = "--by",
            paramLabel = "sample|time|point",
            description = "Also scores each group, by default of the model's column.")
    private Scoring.Grouping grouping = Scoring.Grouping.NONE;

    @Option(names = "--" + Roles.KEEP_SUSPECT_KEY, description = Scoring.KEEP_SUSPECT_HELP)
    private boolean keepSuspects;

    @Option(names = "--json", description = "Prints one JSON object.")
    private boolean json;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Also writes the metrics as CSV: those of the groups with --by.")
    private @Nullable Path out;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final RowOptions rows = new RowOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs().file(out, OutputFormat.TABLE).check();
        Model model = modelFile == null ? null : ModelFile.read(modelFile);
        if (model != null) {
            groupAsTrained(model.encoding().roles());
        }
        List<String> named =
                outputs.isEmpty() && model != null ? model.encoding().roles().outputs() : Names.all(outputs);
        List<String> wanted = Stream.of(
                        named.stream(),
                        named.stream().flatMap(truth -> Column.estimateNames(truth).stream()),
                        Names.all(predictions).stream())
                .flatMap(names -> names)
                .toList();
        List<String> withCommas = Stream.of(outputs, predictions)
                .flatMap(names -> Names.possible(names).stream())
                .toList();
        Table table = files.open(
                data,
                new Wanted(
                        sample == null && data.stream().anyMatch(PvdWriter::isPrediction) ? "sample" : sample,
                        time,
                        wanted,
                        withCommas),
                console);
        Schema schema = table.schema();
        Predicate<String> isColumn = name -> schema.find(name) >= 0;
        List<String> truths = outputs.isEmpty() ? named : Names.in(outputs, isColumn);
        List<String> axes =
                space.isEmpty() && model != null ? model.encoding().roles().space() : Names.in(space, isColumn);
        WideTable wide = files.wide(table, axes, truths, console);
        table = rows.select(wide == null ? table : wide.toLong(table), sample, time, files.format);
        if (model != null) {
            table = model.encoding().roles().bind(table);
        }
        Scoring.Builder scoring = Scoring.of(truths.isEmpty() ? Scoring.guessOutputs(table.schema()) : truths)
                .predictions(Names.in(predictions, isColumn))
                .sample(sample)
                .time(time)
                .space(axes)
                .keepSuspects(keepSuspects
                        || (model != null && model.encoding().roles().keepsSuspects()))
                .groupBy(grouping);
        if (model != null) {
            withRanges(scoring, model);
        }
        Scores scores = Metrics.score(table, scoring.build());
        scores.warnings().forEach(console::warn);
        if (scores.overall().count() == 0) {
            throw new BadInputException(
                    table.name() + " has no row with both a true value and a prediction. Check the columns.");
        }
        boolean grouped = grouping != Scoring.Grouping.NONE;
        if (out != null) {
            output.write(grouped ? scores.groups() : scores.table(), out, console);
        }
        if (json) {
            console.result("%s", ScoreReport.json(scores, grouped));
        } else {
            console.result(
                    "%s",
                    ScoreReport.text(scores.table(), scores.metrics().size())
                            + (grouped
                                    ? "\n\n"
                                            + ScoreReport.text(
                                                    scores.groups(),
                                                    scores.metrics().size())
                                    : ""));
        }
        return 0;
    }

    /** The column to group by is the model's, unless another is named. */
    private void groupAsTrained(Roles roles) {
        if (sample == null && grouping == Scoring.Grouping.SAMPLE) {
            sample = roles.sample();
        }
        if (time == null && grouping == Scoring.Grouping.TIME) {
            time = TimeColumn.name(roles);
        }
    }

    static Scoring.Builder withRanges(Scoring.Builder scoring, Model model) {
        List<String> names = model.encoding().roles().outputs();
        for (int k = 0; k < names.size(); k++) {
            scoring.range(names.get(k), model.outputMin(k), model.outputMax(k));
        }
        return scoring;
    }
}
