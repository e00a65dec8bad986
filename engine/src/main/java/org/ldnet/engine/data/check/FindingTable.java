package org.ldnet.engine.data.check;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.check.Finding.Fault;

/** The findings as a table. */
public final class FindingTable {
    private FindingTable() {}

    public static Schema schema(Encoding encoding) {
        Function<String, Column> time = encoding.timeIsDate() ? Column::dateTime : Column::number;
        return new Schema(
                "the findings",
                List.of(
                        Column.text("Finding"),
                        Column.text("Column"),
                        Column.text("Sensor"),
                        Column.text("Sample"),
                        time.apply("From"),
                        time.apply("To"),
                        Column.number("Value"),
                        Column.count("Cells"),
                        Column.text("First row"),
                        Column.text("Action")));
    }

    static Table of(Encoding encoding, List<Trace> traces) {
        MemoryTable.Builder table = MemoryTable.builder(schema(encoding));
        for (Trace trace : traces) {
            Finding finding = trace.finding;
            boolean absent = finding.fault() == Fault.ABSENT_ROWS;
            table.add(finding.fault().label);
            table.add(finding.column());
            table.add(sensor(encoding, trace));
            table.add(finding.sample().isEmpty() ? null : finding.sample());
            table.add(absent ? finding.from() : trace.times.getMin());
            table.add(absent ? finding.to() : trace.times.getMax());
            table.add(finding.fault() == Fault.STRAY_TIME && encoding.timeIsDate() ? Double.NaN : finding.value());
            table.add((double) trace.cells());
            table.add(absent ? null : trace.place);
            table.add(absent ? "bridged" : encoding.roles().keepsSuspects() ? "kept" : "left out");
        }
        return table.build();
    }

    /** A sensor's column in a wide table, or else its coordinates; null without either. */
    static @Nullable String sensor(Encoding encoding, Trace trace) {
        List<Double> point = trace.finding.point();
        if (trace.sensor != null || point.isEmpty()) {
            return trace.sensor;
        }
        return IntStream.range(0, point.size())
                .mapToObj(axis -> encoding.roles().pointColumns().get(axis) + " = " + Text.number(point.get(axis)))
                .collect(Collectors.joining(", "));
    }
}
