package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.chart.Units;

/**
 * Finds the inputs that minimise or maximise a goal under limits. Its tables are those inputs, and what the goal and each
 * limit reach with them, and the margin that each limit keeps. If no inputs meet the limits, it warns and gives those that come nearest.
 *
 * @param vary each as NAME, perhaps with =LOW..HIGH and @KNOTS
 * @param goal a quantity such as max(T), or a varied input
 * @param limits each such as {@code max(T) <= 100}
 * @param level that of the prediction intervals whose bounds must meet the limits; null for none
 * @param margin by how much predictions must clear their limits; null for what the held-out errors call for, or none with a level
 * @param extrapolate whether the search may leave the ranges and combinations that training covered
 * @param regions those that the quantities name
 */
public record DesignOptimizer(
        List<String> vary,
        String goal,
        boolean maximize,
        List<String> limits,
        @Nullable Double level,
        @Nullable Double margin,
        boolean extrapolate,
        Regions regions)
        implements Analysis {
    public static final String VARY_KEY = "vary";
    public static final String VARY_HELP =
            "The inputs to choose; they need not be in the tables. P=10..50 is a constant in"
                    + " that range, P alone one in the training range, and P=10..50@5 a signal on five evenly spaced knots.";
    public static final String GOAL_HELP =
            "A varied input, or max, min, mean or last of an output over the query's rows, such as max(T). A query without"
                    + " coordinates stands for the model's whole mesh.";
    public static final String LIMITS_KEY = "subject-to";
    public static final String LIMITS_HELP = "Limits on such quantities, such as max(T) <= 100 or last(T) >= 60.";
    public static final String LEVEL_KEY = "level";
    public static final String LEVEL_HELP =
            "In place of the usual margin, the bounds of the prediction intervals at this level, such as"
                    + " 0.9, must meet the limits. The model must have been trained with prediction intervals.";
    public static final String MARGIN_KEY = "margin";
    public static final String MARGIN_LABEL = "Fixed margin";
    public static final String MARGIN_HELP =
            "By how much a predicted quantity must clear its limit, in the output's unit; 0 for no margin. By default it is"
                    + " what the model's errors on held-out runs call for.";
    public static final String EXTRAPOLATE_KEY = "extrapolate";
    public static final String EXTRAPOLATE_HELP =
            "Searches the ranges as given. Otherwise the search keeps to the ranges and the combinations of inputs that"
                    + " training covered.";

    private static final String TO_EXTRAPOLATE =
            " To go beyond it, turn on \"Search beyond training\" (" + EXTRAPOLATE_KEY + ").";

    /**
     * How far a design may leave the combinations of training: hardly at all, or if no design can do that, as far as still
     * counts as covered. The first is above zero, since inputs that moved exactly together leave no room.
     */
    private static final double[] TOLERANCES = {0.01, 0.1, 1};

    public DesignOptimizer {
        vary = List.copyOf(vary);
        limits = List.copyOf(limits);
        if (level != null) {
            Model.checkLevel(level);
        }
        if (margin != null && !(margin >= 0 && Double.isFinite(margin))) {
            throw new BadInputException("The margin (%s) cannot be %s. Give 0 or more, or leave it out."
                    .formatted(MARGIN_KEY, Text.number(margin)));
        }
    }

    /** With the usual margin, and no regions. */
    public DesignOptimizer(
            List<String> vary,
            String goal,
            boolean maximize,
            List<String> limits,
            @Nullable Double level,
            boolean extrapolate) {
        this(vary, goal, maximize, limits, level, null, extrapolate, Regions.NONE);
    }

    @Override
    public List<Schema> check(Encoding encoding, Schema query, @Nullable Schema inputs) {
        List<FreeInput> variables = FreeInput.ranges(vary, encoding);
        aims(encoding, variables);
        Tables.check(encoding, Tables.withPoints(query, encoding.roles()), inputs, variables, false);
        return List.of(
                Columns.schema(
                        "the best inputs",
                        List.of(
                                Stream.of(Columns.INPUT),
                                Columns.numbers("Value"),
                                Columns.knotTime(encoding, variables))),
                new Schema(
                        "the goal and limits",
                        List.of(
                                Column.text("Aim"),
                                Column.number("Reached"),
                                Column.text("Met"),
                                Column.number("Margin"))));
    }

    /** A signal's value is its mean over time. The limits are numbered from 1. */
    @Override
    public Schema values(Encoding encoding) {
        return Columns.values(List.of(
                Columns.each(FreeInput.names(FreeInput.ranges(vary, encoding)), "best"),
                Stream.of(Column.number("goal"), Column.text("limits-met")),
                IntStream.rangeClosed(1, limits.size())
                        .mapToObj(q -> "limit-" + q)
                        .flatMap(limit -> Stream.of(
                                Column.number(limit + "-reached"),
                                Column.text(limit + "-met"),
                                Column.number(limit + "-margin")))));
    }

    private MemoryTable.Builder values(DesignRun best, MemoryTable reached, boolean feasible) {
        MemoryTable.Builder row = MemoryTable.builder(
                        values(best.experiment().model().encoding()))
                .addAll(best.experiment().means(best.design()))
                .add(reached.number(0, 1))
                .add(feasible ? "yes" : "no");
        for (int q = 1; q < reached.rows(); q++) {
            row.add(reached.number(q, 1)).add(reached.text(q, 2)).add(reached.number(q, 3));
        }
        return row;
    }

    /** The goal, then the limits. */
    private List<Limit> aims(Encoding encoding, List<FreeInput> variables) {
        return Stream.concat(
                        Stream.of(new Limit(Quantity.parse(goal, encoding, variables, regions), maximize ? -1 : 1, 0)),
                        limits.stream().map(limit -> Limit.parse(limit, encoding, variables, regions)))
                .toList();
    }

    @Override
    public Answer run(Model model, Table query, @Nullable Table inputs) {
        Encoding encoding = model.encoding();
        List<Schema> schemas = check(encoding, query.schema(), inputs == null ? null : inputs.schema());
        Optional.ofNullable(level).ifPresent(model::requireIntervals);
        List<String> warnings = new ArrayList<>();
        List<FreeInput> variables = FreeInput.ranges(vary, encoding).stream()
                .map(one -> covered(one.orTrained(model, false), model, warnings))
                .toList();
        Found found = find(model, query, inputs, variables);
        List<Limit> aims = found.aims();
        Experiment experiment = found.question().experiment();
        DesignSearch search = found.search();
        DesignSearch.Point best = found.best();
        double[] design = best.run().design();
        DesignSearch.Point predicted = search.predict(design);
        DesignOutcome outcome = new DesignOutcome(search, aims, best, predicted, safetyMargin());
        if (!search.isFeasible(best)) {
            boolean marginAlone =
                    outcome.limits().allMatch(q -> aims.get(q).holds(predicted.reached()[q]));
            warnings.add(
                    0,
                    outcome.result(Units.NONE) + " Widen the ranges, or loosen a limit."
                            + (marginAlone ? " Only the margin is missed, and a better model needs less." : ""));
        }
        Optional<String> heldBack = search.heldBackBy(best)
                .map(
                        "The search kept to the combinations of %s that training covered, and ended at their edge."
                                ::formatted);
        heldBack.ifPresent(text -> warnings.add(text + " Train on runs in which they vary apart." + TO_EXTRAPOLATE));
        if (safetyMargin().isMeasured()
                && outcome.limits().anyMatch(q -> outcome.margin(q) > 0)
                && !ExpectedError.isMeasured(model)) {
            warnings.add("This model holds no record of its own error, so the margin assumes under 1% of each output's"
                    + " range. Train it again for a measured one.");
        }
        warnings.addAll(beyondTraining(model, aims, predicted));
        warnings.addAll(CoveredDesigns.warnings(best.run(), found.question().query(), inputs));
        Function<Units, String> summary = units ->
                outcome.summary(units) + heldBack.map(text -> " " + text).orElse("");
        MemoryTable reached = reached(schemas.get(1), outcome);
        return new Answer(
                List.of(inputs(schemas.get(0), experiment, design), reached),
                values(best.run(), reached, search.isFeasible(best)),
                () -> InputTable.of(List.of(best.run())),
                summary.apply(Units.NONE),
                warnings,
                () -> figure(outcome, summary));
    }

    private static Figure figure(DesignOutcome outcome, Function<Units, String> summary) {
        List<Plot> plots = new DesignCharts(outcome).plots();
        return Charts.figure(
                        outcome.experiment().model().encoding().roles(),
                        units -> Charts.report("Optimisation: " + outcome.goal(), summary.apply(units), plots, units))
                .listings(outcome::listings);
    }

    private SafetyMargin safetyMargin() {
        return new SafetyMargin(level, margin);
    }

    private static MemoryTable reached(Schema schema, DesignOutcome outcome) {
        double[] predicted = outcome.predicted().reached();
        MemoryTable.Builder table = MemoryTable.builder(schema)
                .add(outcome.goal())
                .add(predicted[0])
                .add((String) null)
                .add(Double.NaN);
        outcome.limits()
                .forEach(q -> table.add(outcome.aims().get(q).text())
                        .add(predicted[q])
                        .add(outcome.isMet(q) ? "yes" : "no")
                        .add(outcome.margin(q)));
        return table.build();
    }

    private record Found(Question question, List<Limit> aims, DesignSearch search, DesignSearch.Point best) {}

    /** On a mesh, it searches again for as long as the best inputs have their extremes at nodes that it had left out. */
    private Found find(Model model, Table query, @Nullable Table inputs, List<FreeInput> variables) {
        List<Limit> asked = aims(model.encoding(), variables);
        List<Quantity> quantities = asked.stream().map(Limit::quantity).toList();
        Optional<MeshQuestion> mesh = MeshQuestion.of(model, query, inputs, variables, quantities);
        try (Workers workers = Experiment.workers()) {
            while (true) {
                Question question = mesh.map(MeshQuestion::question)
                        .orElseGet(() -> Question.of(model, query, inputs, variables, quantities));
                List<Limit> aims = IntStream.range(0, asked.size())
                        .mapToObj(q -> asked.get(q).on(question.quantities().get(q)))
                        .toList();
                Found found = search(question, aims, workers);
                if (mesh.isEmpty() || !mesh.get().widen(found.best().run())) {
                    return found;
                }
            }
        }
    }

    private Found search(Question question, List<Limit> aims, Workers workers) {
        Experiment experiment = question.experiment();
        CoveredDesigns covered = new CoveredDesigns(
                experiment,
                extrapolate
                        ? Combinations.ANY
                        : experiment.model().domain().coverage().combinations());
        String tied = "";
        for (double tolerance : TOLERANCES) {
            DesignSearch search = new DesignSearch(experiment, aims, safetyMargin(), covered, tolerance);
            DesignSearch.Point best = search.search(workers);
            if (search.isCovered(best)) {
                return new Found(question, aims, search, best);
            }
            tied = search.heldBackBy(best).orElseThrow();
        }
        throw new BadInputException("No inputs in these ranges stay within what training covered, since " + tied
                + " moved together there. Vary them together, with wider ranges or on knots, or train on runs in which"
                + " they vary apart." + TO_EXTRAPOLATE);
    }

    private FreeInput covered(FreeInput variable, Model model, List<String> warnings) {
        FreeInput cut = variable.cutToTraining(model);
        if (extrapolate || cut.equals(variable)) {
            return variable;
        }
        if (!(cut.low() < cut.high())) {
            throw new BadInputException(variable.beyondTraining(model) + " Give a range within that." + TO_EXTRAPOLATE);
        }
        warnings.add(
                variable.beyondTraining(model) + " The search keeps to %s.".formatted(cut.range()) + TO_EXTRAPOLATE);
        return cut;
    }

    /** Familiar inputs may combine to a field that training never saw. */
    private static List<String> beyondTraining(Model model, List<Limit> aims, DesignSearch.Point best) {
        List<String> warnings = new ArrayList<>();
        for (int q = 0; q < aims.size(); q++) {
            int output = aims.get(q).quantity().index();
            if (best.fields()[q].length > 0) {
                double margin = 0.05 * (model.outputMax(output) - model.outputMin(output));
                if (StatUtils.max(best.fields()[q]) > model.outputMax(output) + margin
                        || StatUtils.min(best.fields()[q]) < model.outputMin(output) - margin) {
                    warnings.add(
                            "With these inputs %s leaves its training range, %s. Check the result with a run of your own."
                                    .formatted(
                                            model.encoding().roles().outputs().get(output),
                                            Amounts.range(model.outputMin(output), model.outputMax(output))));
                }
            }
        }
        return warnings;
    }

    private static MemoryTable inputs(Schema schema, Experiment experiment, double[] design) {
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (int v = 0; v < experiment.variables().size(); v++) {
            double[] times = Columns.knotTimes(experiment, v);
            for (int knot = 0; knot < times.length; knot++) {
                table.add(experiment.variables().get(v).name()).add(experiment.values(v, design)[knot]);
                if (FreeInput.anyKnots(experiment.variables())) {
                    table.add(times[knot]);
                }
            }
        }
        return table.build();
    }
}
