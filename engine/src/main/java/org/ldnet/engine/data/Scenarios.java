package org.ldnet.engine.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.check.Findings;
import org.ldnet.engine.data.check.Inspection;
import org.ldnet.engine.data.reading.Frames;

/** The inputs and clocks of all samples of a table: all that a prediction needs to keep in memory. */
public final class Scenarios {
    private final Encoding encoding;
    private final Map<String, Scenario> byId = new LinkedHashMap<>();
    private final List<String> warnings;

    Scenarios(Encoding encoding, List<Scenario> scenarios, List<String> warnings) {
        this.encoding = encoding;
        scenarios.forEach(scenario -> byId.put(scenario.id(), scenario));
        this.warnings = List.copyOf(warnings);
    }

    /** Reads the samples that a query table asks about, and checks their inputs. */
    public static Scenarios read(Table query, @Nullable Table inputs, Encoding encoding) {
        return read(query, inputs, encoding, Map.of());
    }

    /** For the engine's own use: the samples that have a past, by name, go on from it. */
    public static Scenarios read(Table query, @Nullable Table inputs, Encoding encoding, Map<String, Past> pasts) {
        return read(query, inputs, encoding, pasts, new double[0][], false);
    }

    /**
     * For the engine's own use: suspect input values are judged also by each signal's range in training.
     *
     * @param parameters whether constant inputs among the query's own columns hold from the training runs' start
     */
    public static Scenarios read(
            Table query,
            @Nullable Table inputTable,
            Encoding encoding,
            Map<String, Past> pasts,
            double[][] ranges,
            boolean parameters) {
        Table inputs = encoding.roles().bindInputs(query.schema(), inputTable);
        Scenarios read = unchecked(query, inputs, encoding, pasts, parameters);
        Frames none = new Frames(0, 0);
        Findings findings = Inspection.ofQuery(
                encoding,
                inputs == null ? null : inputs.schema(),
                read.list().stream().map(scenario -> scenario.recording(none)).toList(),
                ranges);
        if (findings.hasCells()) {
            read = findings.readAgain(
                    query, inputs, (main, second) -> unchecked(main, second, encoding, pasts, parameters));
        }
        return new Scenarios(
                encoding,
                read.list(),
                Stream.concat(findings.warnings().stream(), read.warnings.stream())
                        .toList());
    }

    private static Scenarios unchecked(
            Table query, @Nullable Table inputs, Encoding encoding, Map<String, Past> pasts, boolean parameters) {
        Layout layout = new Layout(encoding.roles(), encoding, query.schema(), inputs == null ? null : inputs.schema());
        ScenarioReader reader = new ScenarioReader(layout, encoding, parameters);
        reader.scan(query, inputs, (cursor, sample, time) -> 0);
        return reader.finish(reader.samples(), false, pasts);
    }

    Encoding encoding() {
        return encoding;
    }

    /** In the order of {@link Text#NAME_ORDER}. */
    public List<Scenario> list() {
        return List.copyOf(byId.values());
    }

    public @Nullable Scenario get(String id) {
        return byId.get(id);
    }

    public List<String> warnings() {
        return warnings;
    }
}
