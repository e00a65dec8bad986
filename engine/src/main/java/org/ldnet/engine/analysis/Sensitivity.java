package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Digits;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TimeColumn;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Combinations;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.view.Figure;
import org.ldnet.engine.view.chart.FieldReader;
import org.ldnet.engine.view.chart.Units;

/**
 * Ranks uncertain inputs by how much of a quantity's variance they cause. Its tables are the Sobol indices with their
 * standard errors, the quantity's spread in one row, and a map of the indices of its output at each row of the query.
 *
 * @param vary each as NAME, NAME=LOW..HIGH or NAME=MEAN+-DEVIATION
 * @param quantity such as max(T)
 * @param limit the value whose chance of being exceeded is wanted; null for none
 * @param showMap whether the figure has the map, in place of charts along each axis
 * @param regions those that the quantity may name
 */
public record Sensitivity(
        List<String> vary, String quantity, @Nullable Double limit, boolean showMap, Regions regions)
        implements Analysis {
    public static final String VARY_KEY = "vary";
    public static final String VARY_HELP =
            "The uncertain inputs, each a constant; they need not be in the tables. P=10..50"
                    + " is spread evenly over that range, P alone over the training range, and P=30+-5 is normal.";
    public static final String QUANTITY_KEY = "of";
    public static final String QUANTITY_HELP =
            "max, min, mean or last of an output over the query's rows, such as max(T).";
    public static final String LIMIT_KEY = "limit";
    public static final String LIMIT_HELP =
            "Gives the chance that the quantity is above this value, allowing for the model's own error.";
    public static final String MAP_KEY = "show-map";
    public static final String MAP_HELP = "Lets the view also show each input's total index over space and time.";

    /** A map of a whole mesh has about this many of its nodes. */
    private static final int MAP_NODES = 300;

    private static final int COVERAGE_CHECKS = 127;

    public Sensitivity {
        vary = List.copyOf(vary);
        if (limit != null && !Double.isFinite(limit)) {
            throw new BadInputException("The limit cannot be " + limit + ". Give a number, or leave it out.");
        }
    }

    /** With no regions. */
    public Sensitivity(List<String> vary, String quantity, @Nullable Double limit, boolean showMap) {
        this(vary, quantity, limit, showMap, Regions.NONE);
    }

    @Override
    public List<Schema> check(Encoding encoding, Schema query, @Nullable Schema inputs) {
        List<FreeInput> variables = FreeInput.parse(vary, encoding);
        if (FreeInput.anyKnots(variables)) {
            throw new BadInputException("Sensitivity is to constant inputs. Leave out the @ and the number of knots.");
        }
        Quantity.parse(quantity, encoding, List.of(), regions);
        Tables.check(encoding, Tables.withPoints(query, encoding.roles()), inputs, variables, false);
        return List.of(
                Columns.schema(
                        "the indices",
                        List.of(
                                Stream.of(Columns.INPUT),
                                Columns.numbers("First order", "Total", "First order error", "Total error"),
                                Stream.of(Column.text("Cannot be told from")))),
                Columns.schema(
                        "the spread",
                        List.of(
                                Stream.of(Column.text("Quantity")),
                                Columns.numbers("Mean", "Deviation", "5%", "Median", "95%"),
                                Columns.numbers("Limit", "Chance above", "Chance error"),
                                Columns.count("Runs"))),
                Columns.schema(
                        "the map",
                        List.of(
                                Columns.sample(encoding),
                                encoding.roles().isSteady() ? Stream.empty() : Stream.of(Columns.time(encoding)),
                                encoding.roles().pointColumns().stream().map(Column::number),
                                Columns.numbers("Mean", "Deviation"),
                                variables.stream().map(one -> Column.number("First order (" + one.name() + ")")),
                                variables.stream().map(one -> Column.number(total(one))),
                                Columns.numbers("Unexplained"))));
    }

    @Override
    public Schema values(Encoding encoding) {
        return Columns.values(List.of(
                Columns.each(FreeInput.names(FreeInput.parse(vary, encoding)), "first-order", "total"),
                Stream.of(Column.text("most-important")),
                Columns.numbers("mean", "deviation", "percentile-5", "median", "percentile-95", "chance-above")));
    }

    private static String total(FreeInput variable) {
        return "Total (" + variable.name() + ")";
    }

    @Override
    public Answer run(Model model, Table query, @Nullable Table inputs) {
        Encoding encoding = model.encoding();
        List<Schema> schemas = check(encoding, query.schema(), inputs == null ? null : inputs.schema());
        List<FreeInput> variables = FreeInput.parse(vary, encoding).stream()
                .map(one -> one.orTrained(model, false))
                .toList();
        List<Quantity> typed = List.of(Quantity.parse(quantity, encoding, List.of(), regions));
        Optional<MeshQuestion> mesh = MeshQuestion.of(model, query, inputs, variables, typed);
        mesh.ifPresent(nodes -> nodes.spread(MAP_NODES));
        Question question =
                mesh.map(MeshQuestion::question).orElseGet(() -> Question.of(model, query, inputs, variables, typed));
        Quantity asked = question.quantities().get(0);
        Experiment experiment = question.experiment();
        double[][] map;
        SobolIndices sobol;
        double[] draws;
        try (Workers workers = Experiment.workers()) {
            SensitivityStudy study = new SensitivityStudy(experiment, asked, workers);
            map = study.map();
            sobol = study.indices();
            draws = study.draws();
        }
        int count = variables.size();
        MemoryTable.Builder indices = MemoryTable.builder(schemas.get(0));
        MemoryTable.Builder values = MemoryTable.builder(values(encoding));
        List<List<Integer>> entangled = CoveredDesigns.entangled(model, variables);
        for (int v = 0; v < count; v++) {
            String partners = partners(model, entangled, variables.get(v));
            // The error of sampling says nothing of an index that training did not settle.
            indices.add(variables.get(v).name())
                    .addAll(
                            sobol.indices()[v],
                            sobol.indices()[count + v],
                            partners.isEmpty() ? sobol.errors()[v] : Double.NaN,
                            partners.isEmpty() ? sobol.errors()[count + v] : Double.NaN)
                    .add(partners.isEmpty() ? null : partners);
            values.addAll(sobol.indices()[v], sobol.indices()[count + v]);
        }
        List<String> doubts = uncovered(experiment, entangled);
        List<String> warnings = new ArrayList<>(doubts);
        if (Double.isNaN(sobol.indices()[0])) {
            warnings.add(
                    asked.text() + " does not change with these inputs, so it has no indices. Choose another quantity,"
                            + " or leave the sample's start out of the query.");
        } else if (StatUtils.max(sobol.errors()) > 0.02) {
            warnings.add(
                    "The indices are rough, with standard errors up to %s. A query with fewer rows allows more runs."
                            .formatted(Digits.of(StatUtils.max(sobol.errors()), 2)));
        }
        variables.stream()
                .filter(one -> !one.cutToTraining(model).equals(one))
                .forEach(one -> warnings.add(
                        one.beyondTraining(model) + " Results that depend on the rest are less reliable."));
        double[] middles = variables.stream().mapToDouble(one -> one.at(0.5)).toArray();
        warnings.addAll(Tables.of(encoding, question.query(), inputs, variables, middles)
                .warnings(model));
        double chance = chance(model, asked, draws);
        double[] totals = Arrays.copyOfRange(sobol.indices(), count, 2 * count);
        int leader = entangled.isEmpty() ? new ArrayRealVector(totals).getMaxIndex() : -1;
        MemoryTable spread = spread(schemas.get(1), asked, draws, chance);
        values.add(leader < 0 ? "" : variables.get(leader).name());
        IntStream.rangeClosed(1, 5).forEach(c -> values.add(spread.number(0, c)));
        values.add(chance);
        SensitivityPage page = new SensitivityPage(experiment, asked, indices.build(), spread, leader, doubts);
        return new Answer(
                List.of(page.indices(), spread, map(schemas.get(2), question, map)),
                values,
                null,
                page.summary(Units.NONE),
                warnings,
                () -> figure(
                                page,
                                SensitivityCharts.of(experiment, asked, sobol, draws, map, limit),
                                map(schemas.get(2), question, rounded(map)))
                        .listings(page::listings));
    }

    /** To four decimals, or an index that is the same everywhere would show its rounding errors in full colour. */
    private static double[][] rounded(double[][] map) {
        return Arrays.stream(map)
                .map(column -> Arrays.stream(column)
                        .map(value -> Math.rint(1e4 * value) / 1e4)
                        .toArray())
                .toArray(double[][]::new);
    }

    private Figure figure(SensitivityPage page, List<Plot> plots, MemoryTable map) {
        Roles roles = page.experiment().model().encoding().roles();
        if (!showMap) {
            return Charts.figure(roles, units -> Charts.report(page.title(), page.summary(units), plots, units));
        }
        List<FreeInput> variables =
                page.ranked().stream().map(page.experiment().variables()::get).toList();
        FieldReader.Columns columns = new FieldReader.Columns(
                roles.sample(),
                TimeColumn.name(roles),
                roles.space(),
                variables.stream().map(one -> "total index of " + one.name()).toList(),
                variables.stream().map(Sensitivity::total).toList());
        return Figure.of(
                units -> Charts.report(
                        page.title(), page.summary(units), plots.subList(0, SensitivityCharts.OF_QUANTITY), units),
                FieldReader.comparison(map, columns, null, List.of()).about("Sobol index"),
                Units.columns(roles));
    }

    /** The inputs that moved together with a variable in training, separated by commas. */
    private static String partners(Model model, List<List<Integer>> entangled, FreeInput variable) {
        List<Integer> others = entangled.stream()
                .filter(group -> group.contains(variable.signal()))
                .flatMap(List::stream)
                .filter(input -> input != variable.signal())
                .toList();
        return String.join(", ", Combinations.names(model.encoding(), others));
    }

    /** Sentences on where varying the inputs independently leaves the combinations of training. */
    private static List<String> uncovered(Experiment experiment, List<List<Integer>> entangled) {
        Model model = experiment.model();
        if (!entangled.isEmpty()) {
            return entangled.stream()
                    .map(group -> CoveredDesigns.cannotBeToldApart(model, group)
                            + " Their indices and the spread are guesses. Train on runs in which they vary apart.")
                    .toList();
        }
        CoveredDesigns covered =
                new CoveredDesigns(experiment, model.domain().coverage().combinations());
        List<String> beyond = experiment.designs(COVERAGE_CHECKS).stream()
                .flatMap(design -> covered.tiedBeyond(1, design).stream())
                .toList();
        return beyond.stream()
                .limit(1)
                .map(tied ->
                        "About %s%% of these ranges combine %s in ways that training did not cover. Narrow the ranges."
                                .formatted(Digits.of(100.0 * beyond.size() / COVERAGE_CHECKS, 2), tied))
                .toList();
    }

    /** Each run counts with the chance that the truth is above the limit, given the model's error on held-out runs. */
    private double chance(Model model, Quantity asked, double[] draws) {
        if (limit == null) {
            return Double.NaN;
        }
        Domain.Column column = model.domain().outputs().get(asked.index());
        if (column.log() && limit <= 0) {
            return 1;
        }
        double error =
                ExpectedError.isMeasured(model) ? ExpectedError.of(model, asked).deviation() : 0;
        NormalDistribution bound =
                new NormalDistribution(null, column.learned(limit), Math.max(Double.MIN_NORMAL, error));
        return Arrays.stream(draws)
                .map(draw -> bound.cumulativeProbability(column.learned(draw)))
                .average()
                .orElseThrow();
    }

    private MemoryTable spread(Schema schema, Quantity asked, double[] draws, double chance) {
        DescriptiveStatistics all = new DescriptiveStatistics(draws);
        // As if one more run had fallen on each side, so that a chance of zero has an error too.
        double shrunk = (chance * draws.length + 1) / (draws.length + 2);
        return MemoryTable.builder(schema)
                .add(asked.text())
                .addAll(all.getMean(), all.getStandardDeviation())
                .addAll(all.getPercentile(5), all.getPercentile(50), all.getPercentile(95))
                .addAll(limit == null ? Double.NaN : limit, chance, Math.sqrt(shrunk * (1 - shrunk) / draws.length))
                .add(draws.length)
                .build();
    }

    private static MemoryTable map(Schema schema, Question question, double[][] map) {
        Experiment experiment = question.experiment();
        Query query = experiment.query();
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (int row = 0; row < query.size(); row++) {
            if (question.madeUp().contains(Quantity.key(query.point(row)))) {
                continue;
            }
            Columns.start(table, experiment.model().encoding(), query.sample(row));
            if (!experiment.model().domain().steady()) {
                table.add(query.time(row));
            }
            table.addAll(query.point(row));
            for (double[] column : map) {
                table.add(column[row]);
            }
        }
        return table.build();
    }
}
