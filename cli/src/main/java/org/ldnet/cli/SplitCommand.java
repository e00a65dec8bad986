package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Split;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ldnet split}. */
@Command(name = "split", description = "Splits a table into training and test rows, by whole samples or by time.")
final class SplitCommand implements Callable<Integer> {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            arity = "1..*",
            description = "A CSV file, several, or a folder.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--sample",
            paramLabel = "COLUMN",
            converter = Names.SingleConverter.class,
            description = "Splits by the samples of this column.")
    private @Nullable String sample;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            converter = Names.SingleConverter.class,
            description = "Splits by this time column, if there is no --sample or with --test-from.")
    private @Nullable String time;

    @Option(
            names = "--" + Split.SHARE_KEY,
            paramLabel = "X",
            description = Split.SHARE_HELP + " Default: " + Split.SHARE_DEFAULT + ".")
    private @Nullable Double share;

    @Option(
            names = "--" + Split.SAMPLES_KEY,
            paramLabel = "NAME",
            description = Split.SAMPLES_HELP,
            converter = Names.Converter.class)
    private List<Names> samples = new ArrayList<>();

    @Option(names = "--" + Split.FROM_KEY, paramLabel = "TIME", description = Split.FROM_HELP)
    private @Nullable String from;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the random samples. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--train-out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the training rows.")
    private Path trainOut = Path.of("");

    @Option(names = "--test-out", paramLabel = "FILE", required = true, description = "Where to write the test rows.")
    private Path testOut = Path.of("");

    @Mixin
    private final FileOptions files = new FileOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs()
                .file(trainOut, OutputFormat.TABLE)
                .file(testOut, OutputFormat.TABLE)
                .check();
        Table table = files.open(data, new Wanted(sample, time, List.of(), List.of()), console);
        Split split = split(table);
        long[] rows = new long[2];
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                rows[split.isTest(cursor) ? 1 : 0]++;
            }
        }
        if (rows[0] == 0 || rows[1] == 0) {
            throw new BadInputException("%s: this split leaves no %s rows. Choose another time or other samples."
                    .formatted(table.name(), rows[0] == 0 ? "training" : "test"));
        }
        Map<Path, Table> parts = new LinkedHashMap<>();
        parts.put(trainOut, split.training());
        parts.put(testOut, split.test());
        output.writeAll(parts, console);
        console.note("Wrote %s to %s and %s to %s."
                .formatted(Text.count(rows[0], "row"), trainOut, Text.count(rows[1], "row"), testOut));
        return 0;
    }

    private Split split(Table table) {
        if (Stream.of(share != null, !samples.isEmpty(), from != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new BadInputException("Give only one of --test-share, --test-samples and --test-from.");
        }
        if (from != null) {
            return RowOptions.atTime(table, RowOptions.required(time, "--test-from", "--time"), from, files.format);
        }
        if (!samples.isEmpty()) {
            return Split.bySamples(
                    table, RowOptions.required(sample, "--test-samples", "--sample"), Names.all(samples));
        }
        double part = share == null ? Split.SHARE_DEFAULT : share;
        return sample != null
                ? Split.bySampleShare(table, sample, part, seed)
                : Split.byTimeShare(table, RowOptions.required(time, "split", "--sample or --time"), part);
    }
}
