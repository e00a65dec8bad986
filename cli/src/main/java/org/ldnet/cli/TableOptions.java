package org.ldnet.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.cli.console.Console;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.data.WideTable;
import org.ldnet.engine.io.Wanted;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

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

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    private @Nullable Opened opened;

    private record Opened(Table observations, @Nullable Table inputs, Roles roles) {}

    /** Opens the tables, since their columns show which commas belong to names. */
    Roles roles() {
        return open(Console.of(command)).roles();
    }

    /** For messages. */
    Path firstFile() {
        return data.get(0);
    }

    /** Reads the training samples, and shows the warnings. */
    Samples read(Console console) {
        return shown(SampleReader.read(observations(console), inputs(console), roles(), console::progress), console);
    }

    /** Reads them as an earlier model read its own. */
    Samples read(Encoding encoding, Console console) {
        return shown(SampleReader.read(observations(console), inputs(console), encoding, console::progress), console);
    }

    /** Reads other observations, with their own inputs or else those of the training samples. */
    Samples readOther(List<Path> observations, List<Path> ownInputs, Encoding encoding, Console console) {
        Table table = files.openLong(observations, encoding.roles(), console);
        Table driving = ownInputs.isEmpty()
                ? inputs(console)
                : files.openInputs(ownInputs, Wanted.inputs(encoding.roles()), console);
        return shown(SampleReader.read(table, driving, encoding, console::progress), console);
    }

    private Opened open(Console console) {
        if (opened == null) {
            Table table = files.open(data, roles.observations(), console);
            Table driving = files.openInputs(inputs, roles.inputs(), console);
            opened = new Opened(
                    table,
                    driving,
                    roles.roles(name -> table.schema().find(name) >= 0
                            || (driving != null && driving.schema().find(name) >= 0)));
        }
        return opened;
    }

    /** As a long table. */
    Table observations(Console console) {
        Table table = open(console).observations();
        WideTable wide = files.wide(table, roles().pointColumns(), roles().outputs(), console);
        return rows.select(
                wide == null ? table : wide.toLong(roles().bind(table)),
                roles.sample,
                TimeColumn.name(roles()),
                files.format);
    }

    private @Nullable Table inputs(Console console) {
        return open(console).inputs();
    }

    private static Samples shown(Samples samples, Console console) {
        samples.warnings().forEach(console::warn);
        return samples;
    }
}
