package org.ldnet.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.cli.console.OutputOptions;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.OutputFormat;
import org.ldnet.engine.io.Wanted;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ldnet convert}. */
@Command(
        name = "convert",
        description = "Writes solvers' files, or any others that can be read, as one long CSV table.")
final class ConvertCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, several, or a folder of runs.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "Where to write the table; - for standard output.")
    private Path out = Path.of("");

    @Option(
            names = "--sample",
            paramLabel = "COLUMN",
            description = "What the column of runs is called. Default: sample.")
    private String sample = "sample";

    @Option(names = "--time", paramLabel = "COLUMN", description = "What the column of times is called. Default: time.")
    private @Nullable String time;

    @Option(
            names = "--space",
            paramLabel = "COLUMNS",
            converter = Names.Converter.class,
            description = "The coordinates, for wide tables and for files that do not name them x, y and z.")
    private List<Names> space = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "COLUMNS",
            converter = Names.Converter.class,
            description = "What the values of a wide table are called.")
    private List<Names> outputs = new ArrayList<>();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public Integer call() throws IOException {
        console.outputs().file(out, OutputFormat.TABLE).check();
        List<String> axes = Names.all(space);
        List<String> values = Names.all(outputs);
        Table table = files.open(data, new Wanted(sample, time, values, axes, axes, false), console);
        WideTable wide = files.wide(table, axes, values, console);
        long rows = output.write(wide == null ? table : wide.toLong(table), out, console);
        console.note("Wrote %s to %s.".formatted(Text.count(rows, "row"), out));
        return 0;
    }
}
