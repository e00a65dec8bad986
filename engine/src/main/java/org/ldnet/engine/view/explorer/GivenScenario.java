package org.ldnet.engine.view.explorer;

import static org.ldnet.engine.view.explorer.ScenarioTable.CURRENT;
import static org.ldnet.engine.view.explorer.ScenarioTable.PINNED;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cells;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Scenario;
import org.ldnet.engine.data.Scenarios;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.ModelScenarios;

/** Reads the table of inputs that a page is to open with. */
final class GivenScenario {
    /** One sample of the table. It has no times if the table has none. */
    private record Part(String id, @Nullable String run, DoubleSummaryStatistics times) {}

    private GivenScenario() {}

    /** The current scenario, then any pinned one. */
    static List<PageData.Draft> read(Model model, Table table, ShownRuns runs, Consumer<String> warnings) {
        Roles roles = model.encoding().roles();
        String sample = ScenarioTable.sampleColumn(roles);
        Encoding encoding = model.encoding().withSample(sample).keepingSuspects(true);
        Schema schema = encoding.roles().bind(table.schema());
        roles.inputs().forEach(input -> schema.require(input, "input"));
        List<PageData.Draft> drafts = new ArrayList<>();
        for (Part part : parts(table, schema, roles)) {
            PageData.Run run = run(part, runs.list, warnings);
            DoubleSummaryStatistics times = part.times();
            double origin = times.getCount() > 0 ? times.getMin() : run.origin();
            double duration = times.getMax() > origin ? times.getMax() - origin : run.duration();
            if (duration > runs.longest * (1 + 1e-9)) {
                throw new BadInputException("%s lasts longer than the Explorer runs, which is %s in the time's unit."
                                .formatted(schema.name(), Text.number(runs.longest))
                        + " Shorten it, or give it to the Predictor.");
            }
            Scenarios read = ModelScenarios.read(model, encoding, query(encoding, part, origin), table, Map.of());
            read.warnings().forEach(warnings);
            Scenario scenario = read.list().get(0);
            List<Signal> signals = scenario.inputs(origin, origin + duration).stream()
                    .map(signal -> ShownRuns.shortened(signal, duration))
                    .toList();
            drafts.add(new PageData.Draft(run.name(), origin, duration, signals));
        }
        return drafts;
    }

    private static List<Part> parts(Table table, Schema schema, Roles roles) {
        int sample = schema.find(ScenarioTable.sampleColumn(roles));
        int run = schema.find(ScenarioTable.runColumn(roles));
        int time = TimeColumn.find(schema, roles) < 0 ? -1 : TimeColumn.require(schema, roles);
        Map<String, Part> parts = new LinkedHashMap<>();
        try (Cursor cursor = table.open()) {
            while (cursor.next()) {
                String id = sample < 0 ? CURRENT : Cells.sample(cursor, sample);
                double at = TimeColumn.read(cursor, schema, time);
                if (id != null && !Double.isNaN(at)) {
                    Part part = parts.computeIfAbsent(
                            id, key -> new Part(key, Cells.sample(cursor, run), new DoubleSummaryStatistics()));
                    if (time >= 0) {
                        part.times().accept(at);
                    }
                }
            }
        }
        if (parts.keySet().equals(Set.of(CURRENT, PINNED))) {
            return List.of(Objects.requireNonNull(parts.get(CURRENT)), Objects.requireNonNull(parts.get(PINNED)));
        }
        if (parts.size() != 1) {
            throw new BadInputException("%s holds %s. Give the inputs of one, or of two that are named %s and %s."
                    .formatted(schema.name(), Text.count(parts.size(), "sample"), CURRENT, PINNED));
        }
        return List.copyOf(parts.values());
    }

    /** The run that the table names, or the one of the sample's name, or else the first. */
    private static PageData.Run run(Part part, List<PageData.Run> runs, Consumer<String> warnings) {
        String named = Objects.requireNonNullElse(part.run(), "");
        String wanted = named.isEmpty() ? part.id() : named;
        return runs.stream()
                .filter(run -> run.name().equals(wanted))
                .findFirst()
                .orElseGet(() -> {
                    if (!named.isEmpty()) {
                        warnings.accept(
                                "The scenario starts from '%s', which the page lacks, so it takes the first run."
                                        .formatted(Text.brief(named)));
                    }
                    return runs.get(0);
                });
    }

    /** One row, at the sample's start. */
    private static Table query(Encoding encoding, Part part, double origin) {
        boolean steady = encoding.roles().isSteady();
        Schema all = ScenarioTable.schema(encoding);
        MemoryTable.Builder query =
                MemoryTable.builder(new Schema("the model", all.columns().subList(0, steady ? 1 : 2)));
        query.add(part.id());
        return (steady ? query : query.add(origin)).build();
    }
}
