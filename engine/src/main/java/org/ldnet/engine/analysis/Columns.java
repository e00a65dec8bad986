package org.ldnet.engine.analysis;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;

/** The columns that the results share. */
final class Columns {
    static final Column INPUT = Column.text("Input");
    static final Column OUTPUT = Column.text("Output");

    private Columns() {}

    /** The sample column, if the model has one. */
    static Stream<Column> sample(Encoding encoding) {
        return Stream.ofNullable(encoding.roles().sample()).map(Column::text);
    }

    static Column time(Encoding encoding) {
        return new Column(encoding.roles().time(), encoding.timeIsDate() ? Column.Kind.DATE_TIME : Column.Kind.NUMBER);
    }

    /** The time column, if any variable has knots. */
    static Stream<Column> knotTime(Encoding encoding, List<FreeInput> variables) {
        return FreeInput.anyKnots(variables) ? Stream.of(time(encoding)) : Stream.empty();
    }

    static Stream<Column> numbers(String... names) {
        return Arrays.stream(names).map(Column::number);
    }

    static Stream<Column> count(String name) {
        return Stream.of(Column.count(name));
    }

    /** A name that is taken by an earlier column gets a mark, since the user's names may be any. */
    static Schema schema(String name, List<Stream<Column>> groups) {
        Set<String> taken = new HashSet<>();
        return new Schema(
                name,
                groups.stream()
                        .flatMap(group -> group)
                        .map(column -> taken.add(column.name())
                                ? column
                                : new Column(column.name() + " (2)", column.kind(), column.whole()))
                        .toList());
    }

    /** For each subject in turn, a number of each kind, named as in "lower-h". */
    static Stream<Column> each(List<String> subjects, String... kinds) {
        return subjects.stream()
                .flatMap(subject -> Arrays.stream(kinds).map(kind -> Column.number(kind + "-" + subject)));
    }

    /** Those of {@link Answer#values}, which end in the summary. */
    static Schema values(List<Stream<Column>> groups) {
        return schema(
                "the answer", List.of(groups.stream().flatMap(group -> group), Stream.of(Column.text("summary"))));
    }

    /** Starts a row with its sample, if the model has that column. */
    static MemoryTable.Builder start(MemoryTable.Builder table, Encoding encoding, String sample) {
        return encoding.roles().sample() == null ? table : table.add(sample);
    }

    /** A variable's knots in the first sample's time; NaN for a constant. */
    static double[] knotTimes(Experiment experiment, int variable) {
        double origin = experiment.query().pieces().get(0).scenario().origin();
        double[] times = experiment.knotTimes(variable);
        return Arrays.stream(times)
                .map(time -> times.length == 1 ? Double.NaN : origin + time)
                .toArray();
    }
}
