package org.ldnet.engine.view.explorer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TableView;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.io.TableReader;

/** Scenarios as the table of inputs that the page downloads and a Predictor reads. */
public final class ScenarioTable {
    static final String CURRENT = "current";
    static final String PINNED = "pinned";

    private static final String NAME = "the scenario";

    private ScenarioTable() {}

    /** The column that tells the current scenario from the pinned. */
    static String sampleColumn(Roles roles) {
        String sample = roles.sample();
        return sample != null ? sample : unused("Scenario", roles);
    }

    /** The column that names the run whose points and starting state a scenario has. */
    static String runColumn(Roles roles) {
        return unused("Start from", roles);
    }

    private static String unused(String name, Roles roles) {
        return roles.names().contains(name) ? unused(name + "_", roles) : name;
    }

    public static Schema schema(Encoding encoding) {
        Roles roles = encoding.roles();
        List<Column> columns = new ArrayList<>(List.of(Column.text(sampleColumn(roles))));
        if (!roles.isSteady()) {
            columns.add(encoding.timeIsDate() ? Column.dateTime(roles.time()) : Column.number(roles.time()));
        }
        for (String input : roles.inputs()) {
            columns.add(encoding.categories(input).isEmpty() ? Column.number(input) : Column.text(input));
        }
        columns.add(Column.text(runColumn(roles)));
        return new Schema(NAME, columns);
    }

    /** Reads the page's text as a Predictor would read the download. */
    public static Table parse(String csv, Roles roles) {
        try {
            Path file = Files.createTempFile("scenario", ".csv");
            try {
                Table read = new TableReader(ReadOptions.DEFAULT, ignored -> {})
                        .readInputs(List.of(Files.writeString(file, csv)), roles);
                return MemoryTable.copyOf(
                        new TableView(new Schema(NAME, read.schema().columns()), read::open));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a page opens with: a row for each time at which any input has a knot. */
    public static Table of(Encoding encoding, PageData page) {
        PageData.Run first = page.runs().get(0);
        List<PageData.Draft> drafts = page.opening().isEmpty()
                ? List.of(new PageData.Draft(first.name(), first.origin(), first.duration(), first.signals()))
                : page.opening();
        MemoryTable.Builder table = MemoryTable.builder(schema(encoding));
        for (int i = 0; i < drafts.size(); i++) {
            PageData.Draft draft = drafts.get(i);
            for (double time : knots(draft)) {
                table.add(i == 0 ? CURRENT : PINNED);
                if (!encoding.roles().isSteady()) {
                    table.add(draft.origin() + time);
                }
                page.inputs().forEach(input -> add(table, input, draft.signals(), time));
                table.add(draft.run().isEmpty() ? null : draft.run());
            }
        }
        return table.build();
    }

    private static double[] knots(PageData.Draft draft) {
        return DoubleStream.concat(
                        DoubleStream.of(0, draft.duration()),
                        draft.signals().stream().flatMapToDouble(signal -> Arrays.stream(signal.times())))
                .filter(time -> time <= draft.duration())
                .sorted()
                .distinct()
                .toArray();
    }

    private static void add(MemoryTable.Builder table, PageData.Input input, List<Signal> signals, double time) {
        if (input.categories().isEmpty()) {
            table.add(signals.get(input.first()).at(time));
        }
        for (int c = 0; c < input.categories().size(); c++) {
            if (signals.get(input.first() + c).at(time) == 1) {
                table.add(input.categories().get(c));
            }
        }
    }
}
