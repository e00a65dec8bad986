package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.view.chart.Units;

/**
 * Finds the unknown inputs that explain each sample's readings. Its tables are the estimates with their bounds, and the
 * error that remains in each sample and output.
 *
 * @param unknown each as NAME, perhaps with =LOW..HIGH and @KNOTS
 * @param level the chance that the bounds hold the truth
 */
public record Calibrator(List<String> unknown, double level) implements Analysis {
    public static final double DEFAULT_LEVEL = 0.9;

    public static final String UNKNOWN_KEY = "unknown";
    public static final String UNKNOWN_HELP =
            "The inputs to find; they need not be in the tables. A name alone is a constant"
                    + " within the training range. h=20..80 gives a range, and h@5 a signal on five evenly spaced knots.";
    public static final String LEVEL_KEY = "level";
    public static final String LEVEL_HELP = "The chance that Lower and Upper hold the true value. By default 0.9.";

    public Calibrator {
        unknown = List.copyOf(unknown);
        Model.checkLevel(level);
    }

    @Override
    public List<Schema> check(Encoding encoding, Schema readings, @Nullable Schema inputs) {
        List<FreeInput> variables = FreeInput.ranges(unknown, encoding);
        Tables.check(encoding, readings, inputs, variables, true);
        return List.of(
                Columns.schema(
                        "the estimates",
                        List.of(
                                Columns.sample(encoding),
                                Stream.of(Columns.INPUT),
                                Columns.numbers("Estimate", "Lower", "Upper"),
                                Columns.knotTime(encoding, variables))),
                Columns.schema(
                        "the fit",
                        List.of(
                                Columns.sample(encoding),
                                Stream.of(Columns.OUTPUT),
                                Columns.count("Count"),
                                Columns.numbers("RMSE"))));
    }

    /** Over several samples or knots, these are the mean estimate and the outermost bounds. */
    @Override
    public Schema values(Encoding encoding) {
        return Columns.values(List.of(
                Columns.each(FreeInput.names(FreeInput.ranges(unknown, encoding)), "estimate", "lower", "upper"),
                Columns.each(encoding.roles().outputs(), "fit-rmse")));
    }

    private MemoryTable.Builder values(Experiment all, List<InputEstimate> estimates) {
        MemoryTable.Builder row = MemoryTable.builder(values(all.model().encoding()));
        for (int v = 0; v < all.variables().size(); v++) {
            double sum = 0;
            double lower = Double.POSITIVE_INFINITY;
            double upper = Double.NEGATIVE_INFINITY;
            for (InputEstimate estimate : estimates) {
                sum += all.means(estimate.design())[v];
                lower = Math.min(lower, StatUtils.min(all.values(v, estimate.lower())));
                upper = Math.max(upper, StatUtils.max(all.values(v, estimate.upper())));
            }
            row.addAll(sum / estimates.size(), lower, upper);
        }
        IntStream.range(0, all.query().outputs().length)
                .forEach(output -> row.add(InputEstimate.rmse(InputEstimate.errors(estimates, output))));
        return row;
    }

    @Override
    public Answer run(Model model, Table readings, @Nullable Table inputs) {
        Encoding encoding = model.encoding();
        List<Schema> schemas = check(encoding, readings.schema(), inputs == null ? null : inputs.schema());
        List<FreeInput> variables = FreeInput.ranges(unknown, encoding).stream()
                .map(one -> one.orTrained(model, true))
                .toList();
        Experiment all = Experiment.read(model, readings, inputs, variables, true);
        List<Experiment> samples = all.bySample();
        InputEstimate[] found = new InputEstimate[samples.size()];
        try (Workers workers = Experiment.workers()) {
            workers.run(found.length, (s, worker) -> found[s] = InputFit.estimate(samples.get(s), level, workers));
        }
        List<InputEstimate> estimates = List.of(found);
        List<String> warnings = new ArrayList<>(doubts(estimates));
        warnings.addAll(all.query().warnings());
        variables.stream()
                .filter(one -> !one.cutToTraining(model).equals(one))
                .forEach(one -> warnings.add(one.beyondTraining(model) + " An estimate beyond that is less reliable."));
        if (model.diagnostics().errors().isEmpty()) {
            warnings.add(
                    "This model holds no record of its own error, so the bounds assume under 1% of each output's range."
                            + " Train it again for measured bounds.");
        }
        warnings.addAll(CoveredDesigns.warnings(found[0].run(), readings, inputs));
        CalibrationPage page = new CalibrationPage(estimates, level);
        return new Answer(
                List.of(estimates(schemas.get(0), estimates), fits(schemas.get(1), estimates)),
                values(all, estimates),
                () -> InputTable.of(estimates.stream().map(InputEstimate::run).toList()),
                page.summary(Units.NONE),
                warnings,
                page::figure);
    }

    /** Each doubt once, with the samples that it holds for. */
    private static List<String> doubts(List<InputEstimate> estimates) {
        Map<String, List<String>> samples = new LinkedHashMap<>();
        for (InputEstimate estimate : estimates) {
            estimate.doubts()
                    .forEach(doubt -> samples.computeIfAbsent(doubt, key -> new ArrayList<>())
                            .add(estimate.experiment().query().sample(0)));
        }
        return samples.entrySet().stream()
                .map(entry -> estimates.size() == 1
                        ? entry.getKey()
                        : "%s This holds for %s (first: '%s')."
                                .formatted(
                                        entry.getKey(),
                                        Text.count(entry.getValue().size(), "sample"),
                                        Text.brief(entry.getValue().get(0))))
                .toList();
    }

    private static MemoryTable estimates(Schema schema, List<InputEstimate> estimates) {
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (InputEstimate estimate : estimates) {
            Experiment experiment = estimate.experiment();
            for (int v = 0; v < experiment.variables().size(); v++) {
                double[] times = Columns.knotTimes(experiment, v);
                for (int knot = 0; knot < times.length; knot++) {
                    Columns.start(
                                    table,
                                    experiment.model().encoding(),
                                    experiment.query().sample(0))
                            .add(experiment.variables().get(v).name());
                    for (double[] design : List.of(estimate.design(), estimate.lower(), estimate.upper())) {
                        table.add(experiment.values(v, design)[knot]);
                    }
                    if (FreeInput.anyKnots(experiment.variables())) {
                        table.add(times[knot]);
                    }
                }
            }
        }
        return table.build();
    }

    private static MemoryTable fits(Schema schema, List<InputEstimate> estimates) {
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (InputEstimate estimate : estimates) {
            Encoding encoding = estimate.experiment().model().encoding();
            for (int output = 0; output < estimate.errors().length; output++) {
                double[] errors = InputEstimate.errors(List.of(estimate), output);
                Columns.start(table, encoding, estimate.experiment().query().sample(0))
                        .add(encoding.roles().outputs().get(output))
                        .addAll(errors.length, InputEstimate.rmse(errors));
            }
        }
        return table.build();
    }
}
