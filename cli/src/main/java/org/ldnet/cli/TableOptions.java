package org.ldnet.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.internal.Console;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.internal.io.Wanted;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name the training tables, for every command that trains. */
final class TableOptions {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            required = true,
            arity = "1..*",
            description = "The observations: a CSV file, several, or a folder.")
    private List<Path> data = new ArrayList<>();

    @Option(
            names = "--inputs",
            paramLabel = "FILE",
            arity = "1..*",
            description = "The inputs, if they are in a table of their own.")
    private List<Path> inputs = new ArrayList<>();

    @Mixin
    private final RoleOptions roles = new RoleOptions();

    @Mixin
    private final RowOptions rows = new RowOptions();

    @Mixin
    private final FileOptions files = new FileOptions();

    private @Nullable Table inputTable;

    Roles roles() {
        return roles.roles();
    }

    /** For messages. */
    Path firstFile() {
        return data.get(0);
    }

    /** Reads the training samples, and shows the warnings. */
    Samples read(Console console) {
        return shown(SampleReader.read(observations(console), inputs(console), roles()), console);
    }

    /** Reads them as an earlier model read its own. */
    Samples read(Encoding encoding, Console console) {
        return shown(SampleReader.read(observations(console), inputs(console), encoding), console);
    }

    /** Reads other observations, with their own inputs or else those of the training samples. */
    Samples readOther(List<Path> observations, List<Path> ownInputs, Encoding encoding, Console console) {
        Table table = files.openLong(observations, encoding.roles(), console);
        Table driving = ownInputs.isEmpty()
                ? inputs(console)
                : files.openInputs(ownInputs, Wanted.inputs(encoding.roles()), console);
        return shown(SampleReader.read(table, driving, encoding), console);
    }

    private Table observations(Console console) {
        return rows.select(files.openLong(data, roles(), console), roles.sample, roles.time, files.format);
    }

    private @Nullable Table inputs(Console console) {
        if (inputTable == null) {
            inputTable = files.openInputs(inputs, Wanted.inputs(roles()), console);
        }
        return inputTable;
    }

    private static Samples shown(Samples samples, Console console) {
        samples.warnings().forEach(console::warn);
        return samples;
    }
}
