package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleRows;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.prediction.Predictor;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.prediction.quantity.FieldQuantity;
import org.ldnet.engine.view.chart.Units;

/**
 * Finds the few sensors that tell most about the field or a quantity. Its tables are the sensors, best first, each with the
 * error that the Predictor should have with the readings of those so far; and those errors for each case of unknown inputs,
 * from no sensor on.
 *
 * @param sensors how many to add
 * @param unknown each as NAME or NAME=LOW..HIGH; none for each input in turn
 * @param inputsKnown whether no input is unknown
 * @param measure the outputs that sensors can read; none for all
 * @param quantity such as max(T), or an output for its field; null for the fields of all
 * @param regions those that the quantity may name
 * @param readingNoise null for the usual noise
 * @param candidates the allowed points; null for those of the typical runs
 * @param existing the sensors that are already there; null for none
 */
public record SensorPlacer(
        int sensors,
        List<String> unknown,
        boolean inputsKnown,
        List<String> measure,
        @Nullable String quantity,
        Regions regions,
        @Nullable Double readingNoise,
        @Nullable Table candidates,
        @Nullable Table existing)
        implements Analysis {
    public static final String SENSORS_KEY = "sensors";
    public static final String SENSORS_HELP = "How many sensors to place, besides any existing ones.";
    public static final int DEFAULT_SENSORS = 5;
    public static final int MOST_SENSORS = 200;
    public static final String UNKNOWN_KEY = "unknown";
    public static final String UNKNOWN_HELP = "The inputs that will not be known. By default each input in turn."
            + " h=20..80 is a constant in that range, and need not be in the tables.";
    public static final String KNOWN_KEY = "inputs-known";
    public static final String KNOWN_HELP =
            "All inputs will be known, so the sensors only correct the model's own error.";
    public static final String MEASURE_KEY = "measure";
    public static final String MEASURE_HELP = "The outputs that a sensor can read. By default all.";
    public static final String QUANTITY_KEY = "of";
    public static final String QUANTITY_HELP =
            "What the sensors are to tell: one output, or a quantity at each time, such as max(T). By default all outputs.";
    public static final String NOISE_HELP =
            "The standard deviation of the sensors' noise, in the output's unit. By default a 500th of the output's range.";
    public static final String CANDIDATES_KEY = "candidates";
    public static final String CANDIDATES_HELP =
            "The points at which a sensor may sit, perhaps with a column Output. By default those of the typical runs.";
    public static final String EXISTING_KEY = "existing";
    public static final String EXISTING_HELP =
            "The points of sensors that are already there, perhaps with a column Output.";

    private static final String ERROR = "Expected RMSE";
    private static final List<Double> DISTRUSTS = List.of(0.0, 0.01, 0.03);
    /** Among more, no sensor is likely to stand alone. */
    private static final int FEW_SENSORS = 8;
    /** This share of a coordinate's range beyond it still counts as covered. */
    private static final double MARGIN = 0.01;

    public SensorPlacer {
        unknown = List.copyOf(unknown);
        measure = List.copyOf(measure);
        int least = existing == null ? 1 : 0;
        if (sensors < least || sensors > MOST_SENSORS) {
            throw new BadInputException("The number of sensors (sensors) cannot be %s. Give %s to %s."
                    .formatted(sensors, least, MOST_SENSORS));
        }
        if (inputsKnown && !unknown.isEmpty()) {
            throw new BadInputException(
                    "All inputs are said to be known (inputs-known), but some are named as unknown. Give only one of the two.");
        }
        if (readingNoise != null) {
            Predictor.checkReadingNoise(readingNoise);
        }
    }

    /** For the whole field, among the points of the typical runs. */
    public SensorPlacer(int sensors) {
        this(sensors, List.of(), false, List.of(), null, Regions.NONE, null, null, null);
    }

    @Override
    public List<Schema> check(Encoding encoding, Schema data, @Nullable Schema inputs) {
        Roles roles = encoding.roles();
        if (roles.isSteady()) {
            throw new BadInputException("This model is steady, so it has no state for sensors to correct."
                    + " To see where an input acts most, map its sensitivity.");
        }
        measured(roles);
        Stream.of(candidates, existing).forEach(table -> {
            if (table != null) {
                SampleRows.pointColumns(table.schema(), roles);
            }
        });
        Tables.check(encoding, Tables.withPoints(data, roles), inputs, drawn(encoding, data, inputs), false);
        List<Column> errors = errorColumns(roles, asked(encoding));
        return List.of(
                Columns.schema(
                        "the sensors",
                        List.of(
                                roles.pointColumns().stream().map(Column::number),
                                Stream.of(Columns.OUTPUT),
                                errors.stream(),
                                existing == null ? Stream.empty() : Stream.of(Column.text("Existing")))),
                Columns.schema(
                        "the errors",
                        List.of(Columns.count("Sensors"), Stream.of(Column.text("Unknown")), errors.stream())));
    }

    private static List<Column> errorColumns(Roles roles, @Nullable Quantity asked) {
        List<String> names = new ArrayList<>(List.of(ERROR));
        if (roles.outputs().size() > 1) {
            roles.outputs().forEach(output -> names.add(ERROR + " (" + output + ")"));
        }
        if (asked != null) {
            names.add(ERROR + " of " + asked.text());
        }
        return names.stream().map(Column::number).toList();
    }

    @Override
    public Schema values(Encoding encoding) {
        return Columns.values(
                List.of(Columns.count("sensors"), Columns.numbers("expected-rmse", "rmse-without-sensors")));
    }

    private @Nullable Quantity asked(Encoding encoding) {
        return fields(encoding.roles()).isEmpty()
                ? Quantity.parse(Objects.requireNonNull(quantity), encoding, List.of(), regions)
                : null;
    }

    /** The outputs whose whole fields are wanted. */
    private List<Integer> fields(Roles roles) {
        List<String> names = quantity == null
                ? roles.outputs()
                : FieldQuantity.find(quantity.strip(), roles.outputs(), roles).stream()
                        .toList();
        return names.stream().map(roles.outputs()::indexOf).toList();
    }

    private List<Integer> measured(Roles roles) {
        return (measure.isEmpty() ? roles.outputs() : measure)
                .stream()
                        .map(name -> Site.output(name, roles, "What sensors can read (measure)"))
                        .toList();
    }

    private List<FreeInput> named(Encoding encoding) {
        List<FreeInput> named = unknown.isEmpty() ? List.of() : FreeInput.ranges(unknown, encoding);
        if (FreeInput.anyKnots(named)) {
            throw new BadInputException(
                    "An unknown input changes as it does in the typical runs. Leave out the @ and the number of knots.");
        }
        return named;
    }

    /** The unknown inputs that do not follow the tables: those with a range, and those that the tables lack. */
    private List<FreeInput> drawn(Encoding encoding, Schema data, @Nullable Schema inputs) {
        Roles roles = encoding.roles();
        return named(encoding).stream()
                .filter(input -> !Double.isNaN(input.low())
                        || (roles.bind(data).find(input.name()) < 0
                                && (inputs == null || roles.bind(inputs).find(input.name()) < 0)))
                .toList();
    }

    /** The inputs that are unknown together, in each case that is tried. */
    private List<List<FreeInput>> cases(Model model) {
        List<FreeInput> named = named(model.encoding());
        named.forEach(input -> input.orTrained(model, false));
        if (!named.isEmpty() && model.networks().isEmpty()) {
            throw new BadInputException("Readings do not correct a baseline's states, so they cannot stand in for an"
                    + " input. Train an LDNet, or name no unknown input.");
        }
        List<List<FreeInput>> inTurn = TypicalRuns.inTurn(model);
        return inputsKnown || !named.isEmpty() || inTurn.isEmpty() ? List.of(named) : inTurn;
    }

    @Override
    public Answer run(Model model, Table data, @Nullable Table inputs) {
        Encoding encoding = model.encoding();
        Roles roles = encoding.roles();
        Schema given = inputs == null ? null : inputs.schema();
        List<Schema> schemas = check(encoding, data.schema(), given);
        List<List<FreeInput>> cases = cases(model);
        List<Site> fixed = existing == null ? List.of() : List.copyOf(Site.read(existing, roles, measured(roles)));
        checkTotal(fixed.size());
        List<Site> listed = candidates == null ? null : free(Site.read(candidates, roles, measured(roles)), fixed);
        List<FreeInput> drawn = drawn(encoding, data.schema(), given).stream()
                .map(input -> input.orTrained(model, false))
                .toList();
        TypicalRuns runs = TypicalRuns.read(model, data, inputs, drawn);
        List<Site> allowed = listed == null ? free(Site.all(runs.points(), measured(roles)), fixed) : listed;

        List<Trial> trials = runs.trials(cases);
        SensorGoal goal = SensorGoal.of(runs, trials, fields(roles), asked(encoding));
        List<OutputErrors> outputs = OutputErrors.of(model, readingNoise);
        List<Site> searched = SensorGoal.sample(allowed, Math.max(sensors, SensorSearch.capacity(model, goal)));
        List<Site> chosen;
        ErrorCurves curves;
        try (Workers workers = Experiment.workers()) {
            List<Site> all = Stream.concat(fixed.stream(), searched.stream()).toList();
            List<Trial> prior = new ArrayList<>(trials);
            if (!unknown.isEmpty()) {
                // The filter is not told which inputs are wrong, so the sensors must also clear the others.
                prior.addAll(runs.trials(TypicalRuns.inTurn(model)));
            }
            List<List<Site>> designs =
                    designs(new SensorSearch(runs.model(), outputs, prior, goal, all, workers), fixed, searched);
            List<Site> tried = designs.stream().flatMap(List::stream).distinct().toList();
            TwinExperiment twin = new TwinExperiment(
                    runs.model(), outputs, goal, trials, tried, readingNoise == null ? 0 : readingNoise, workers);
            chosen = twin.best(designs);
            curves = ErrorCurves.of(twin, chosen);
        }
        List<String> unknowns = cases.stream()
                .map(own -> String.join(", ", FreeInput.names(own)))
                .toList();
        SensorPage page = new SensorPage(runs, goal, outputs, chosen, fixed.size(), unknowns, curves);
        int column = page.columns().get(0);
        int[] shown = IntStream.concat(
                        IntStream.of(goal.output()),
                        IntStream.range(outputs.size() > 1 ? 0 : 1, curves.byCase()[0].length))
                .toArray();
        List<String> warnings = new ArrayList<>(runs.warnings());
        warnings.addAll(doubts(model, chosen));
        drawn.stream()
                .filter(input -> !input.equals(input.cutToTraining(model)))
                .forEach(input -> warnings.add(input.beyondTraining(model) + " The errors may be larger."));
        return new Answer(
                List.of(
                        sensorTable(schemas.get(0), roles, chosen, curves, shown),
                        errorTable(schemas.get(1), unknowns, curves, shown)),
                MemoryTable.builder(values(encoding))
                        .addAll(chosen.size(), curves.expected(column, chosen.size()), curves.expected(column, 0)),
                null,
                page.summary(Units.NONE),
                warnings,
                page::figure);
    }

    /** The filter doubts a sensor that strays much further than the others, so designs that rely less on one compete too. */
    private List<List<Site>> designs(SensorSearch search, List<Site> fixed, List<Site> free) {
        return DISTRUSTS.stream()
                .limit(fixed.size() + sensors > FEW_SENSORS ? 1 : DISTRUSTS.size())
                .map(distrust -> search.design(fixed, free, sensors, distrust))
                .toList();
    }

    private void checkTotal(int fixed) {
        if (fixed + sensors == 0) {
            throw new BadInputException(
                    "There are no existing sensors, and none to place. Ask for one or more (sensors).");
        }
        if (fixed + sensors > MOST_SENSORS) {
            throw new BadInputException(
                    "With the existing ones that makes %s, and the limit is %s. Give fewer of either."
                            .formatted(Text.count(fixed + sensors, "sensor"), MOST_SENSORS));
        }
    }

    /** The sites that have no sensor yet, of which there must be enough. */
    private List<Site> free(NavigableSet<Site> sites, List<Site> fixed) {
        fixed.forEach(sites::remove);
        if (sites.size() < sensors) {
            throw new BadInputException(
                    "%s cannot be placed, since the points have room for %s. Ask for fewer (sensors), or allow more points (candidates)."
                            .formatted(Text.count(sensors, "sensor"), sites.size()));
        }
        return List.copyOf(sites);
    }

    private static List<String> doubts(Model model, List<Site> chosen) {
        List<String> doubts = new ArrayList<>();
        if (!ExpectedError.isMeasured(model)) {
            doubts.add("This model holds no record of its own error, so that is taken to be under 1% of each output's"
                    + " range. Train it again for a measured one.");
        }
        for (int axis = 0; axis < model.domain().axes().size(); axis++) {
            Domain.Column column = model.domain().axes().get(axis);
            double margin = MARGIN * (column.max() - column.min());
            int along = axis;
            chosen.stream()
                    .mapToDouble(site -> site.point()[along])
                    .filter(value -> value < column.min() - margin || value > column.max() + margin)
                    .findFirst()
                    .ifPresent(value -> doubts.add(
                            "A sensor lies at %s = %s, but training covered %s. The model only guesses there; check the points' unit."
                                    .formatted(
                                            column.name(),
                                            Text.number(value),
                                            Amounts.range(column.min(), column.max()))));
        }
        return doubts;
    }

    private MemoryTable sensorTable(Schema schema, Roles roles, List<Site> chosen, ErrorCurves curves, int[] shown) {
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (int n = 0; n < chosen.size(); n++) {
            table.addAll(chosen.get(n).point())
                    .add(roles.outputs().get(chosen.get(n).output()));
            for (int column : shown) {
                table.add(curves.expected(column, n + 1));
            }
            if (existing != null) {
                table.add(n < chosen.size() - sensors ? "yes" : "no");
            }
        }
        return table.build();
    }

    private static MemoryTable errorTable(Schema schema, List<String> unknowns, ErrorCurves curves, int[] shown) {
        MemoryTable.Builder table = MemoryTable.builder(schema);
        for (int c = 0; c < unknowns.size(); c++) {
            double[][] own = curves.byCase()[c];
            for (int n = 0; n < own[0].length; n++) {
                table.add(n).add(unknowns.get(c).isEmpty() ? "none" : unknowns.get(c));
                for (int column : shown) {
                    table.add(own[column][n]);
                }
            }
        }
        return table.build();
    }
}
