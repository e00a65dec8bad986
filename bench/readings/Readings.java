import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ldnet.engine.Ldnet;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.prediction.Predictor;

/** Forecasts from faulty sensors, and from clean ones with an unknown input, beside forecasts without readings. */
public final class Readings {
    private static final int MOST_POINTS = 40;

    private enum Fault {
        NONE,
        DROPOUTS,
        SPIKES,
        FROZEN,
        ONE_OFFSET,
        LATE_OFFSET,
        ALL_OFFSETS,
        NOISE,
        MIXED
    }

    /** A test run: for each point, its values by time. */
    private record Run(String name, Map<List<Double>, TreeMap<Double, Double>> points) {}

    private final Model model;
    private final Roles roles;
    private final MemoryTable inputs;
    private final List<Run> runs = new ArrayList<>();
    private final double deviation;

    private Readings(Model model, MemoryTable test, MemoryTable inputs) {
        this.model = model;
        this.inputs = inputs;
        roles = model.encoding().roles();
        Map<String, Run> byName = new LinkedHashMap<>();
        double[] values = column(test, roles.outputs().get(0));
        double[] times = column(test, roles.time());
        List<double[]> axes = roles.space().stream().map(axis -> column(test, axis)).toList();
        for (int row = 0; row < test.rows(); row++) {
            int at = row;
            byName.computeIfAbsent(
                            test.text(row, test.schema().find(roles.sample())),
                            name -> new Run(name, new LinkedHashMap<>()))
                    .points()
                    .computeIfAbsent(axes.stream().map(axis -> axis[at]).toList(), point -> new TreeMap<>())
                    .put(times[row], values[row]);
        }
        runs.addAll(byName.values());
        deviation = Math.sqrt(StatUtils.variance(values));
    }

    /** Takes the name of the set, its model, test runs and inputs, and the number of trials. */
    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        if (!Files.exists(Path.of(args[2]))) {
            System.err.println("Skipped: " + args[2] + " is absent.");
            return;
        }
        Ldnet ldnet = new Ldnet();
        Readings bench = new Readings(
                ldnet.load(Path.of(args[1])),
                MemoryTable.copyOf(ldnet.read(Path.of(args[2]))),
                MemoryTable.copyOf(ldnet.read(Path.of(args[3]))));
        int trials = Integer.parseInt(args[4]);
        int first = Integer.parseInt(args[5]);
        for (Fault fault : Fault.values()) {
            String name = fault.name().toLowerCase(Locale.ROOT).replace('_', ' ');
            report(args[0], name, IntStream.range(first, first + trials).mapToDouble(seed -> bench.faulty(fault, seed)));
        }
        for (String input : bench.roles.inputs()) {
            report(
                    args[0],
                    "unknown " + input,
                    IntStream.range(first, first + trials).mapToDouble(seed -> bench.unknown(input, seed)));
        }
    }

    private static void report(String set, String trial, DoubleStream stream) {
        double[] ratios = stream.toArray();
        System.out.printf(
                "| %s | %s | %.3f | %.2f |%n", set, trial, StatUtils.percentile(ratios, 50), StatUtils.max(ratios));
    }

    /** The error with readings from three to six sensors over that without, for the true inputs. */
    private double faulty(Fault fault, int seed) {
        Random random = new Random(1000L * seed + fault.ordinal());
        Run run = runs.get(seed % runs.size());
        Table truth = scored(run, random);
        double alone = rmse(new Predictor(model), truth, inputs);
        List<List<Double>> points = sensors(run, 3 + random.nextInt(4), random);
        Map<List<Double>, TreeMap<Double, Double>> read = new LinkedHashMap<>();
        points.forEach(point -> read.put(point, new TreeMap<>(run.points().get(point))));
        // From the model's own error, which is hardest to tell from a fault, to a gross one.
        double size = logUniform(alone, Math.max(3 * alone, 0.3 * deviation), random);
        List<Fault> faults = fault == Fault.MIXED
                ? List.of(Fault.NOISE, Fault.ONE_OFFSET, Fault.SPIKES, Fault.DROPOUTS, Fault.FROZEN)
                : List.of(fault);
        faults.forEach(each -> spoil(each, List.copyOf(read.values()), size, random));
        return rmse(new Predictor(model).readings(table(run.name(), read)), truth, inputs) / alone;
    }

    private void spoil(Fault fault, List<TreeMap<Double, Double>> sensors, double size, Random random) {
        TreeMap<Double, Double> one = sensors.get(random.nextInt(sensors.size()));
        List<Double> times = List.copyOf(one.keySet());
        int onset = random.nextInt(times.size() * 3 / 4);
        double signed = random.nextBoolean() ? size : -size;
        switch (fault) {
            case NONE -> {}
            case DROPOUTS ->
                times.subList(onset, onset + 1 + random.nextInt(3)).forEach(time -> one.put(time, 0.0));
            case SPIKES ->
                sensors.forEach(sensor -> change(
                        sensor,
                        value -> random.nextDouble() < 0.03
                                ? value + (random.nextBoolean() ? 1 : -1) * logUniform(size, 3 * deviation, random)
                                : value));
            case FROZEN -> {
                double held = one.get(times.get(onset));
                change(one.tailMap(times.get(onset)), value -> held);
            }
            case ONE_OFFSET -> change(one, value -> value + signed);
            case LATE_OFFSET -> change(one.tailMap(times.get(onset)), value -> value + signed);
            case ALL_OFFSETS ->
                sensors.forEach(sensor -> {
                    double offset = size * random.nextGaussian();
                    change(sensor, value -> value + offset);
                });
            default -> sensors.forEach(sensor -> change(sensor, value -> value + size * random.nextGaussian()));
        }
    }

    private static void change(Map<Double, Double> sensor, DoubleUnaryOperator change) {
        sensor.replaceAll((time, value) -> change.applyAsDouble(value));
    }

    private static double logUniform(double from, double to, Random random) {
        return from * Math.pow(to / from, random.nextDouble());
    }

    /** The error with three clean sensors over that without, where an input is left at its mean. */
    private double unknown(String input, int seed) {
        Random random = new Random(1000L * seed + Fault.values().length);
        Run run = runs.get(seed % runs.size());
        Table truth = scored(run, random);
        Map<List<Double>, TreeMap<Double, Double>> read = new LinkedHashMap<>();
        sensors(run, 3, random).forEach(point -> read.put(point, run.points().get(point)));
        double mean = StatUtils.mean(column(inputs, input));
        MemoryTable.Builder guessed = MemoryTable.builder(inputs.schema());
        for (int row = 0; row < inputs.rows(); row++) {
            for (int c = 0; c < inputs.schema().size(); c++) {
                Column column = inputs.schema().column(c);
                if (column.kind() == Column.Kind.TEXT) {
                    guessed.add(inputs.text(row, c));
                } else {
                    guessed.add(column.name().equals(input) ? mean : inputs.number(row, c));
                }
            }
        }
        Table wrong = guessed.build();
        return rmse(new Predictor(model).readings(table(run.name(), read)), truth, wrong)
                / rmse(new Predictor(model), truth, wrong);
    }

    /** At random among the points that have values at half of the times or more. */
    private static List<List<Double>> sensors(Run run, int count, Random random) {
        int most = run.points().values().stream().mapToInt(Map::size).max().orElseThrow();
        List<List<Double>> points = new ArrayList<>(run.points().keySet());
        points.removeIf(point -> 2 * run.points().get(point).size() < most);
        Collections.shuffle(points, random);
        return points.subList(0, Math.min(count, points.size()));
    }

    private Table scored(Run run, Random random) {
        Map<List<Double>, TreeMap<Double, Double>> some = new LinkedHashMap<>();
        sensors(run, MOST_POINTS, random).forEach(point -> some.put(point, run.points().get(point)));
        return table(run.name(), some);
    }

    private Table table(String run, Map<List<Double>, TreeMap<Double, Double>> points) {
        List<Column> columns = new ArrayList<>(List.of(Column.text(roles.sample()), Column.number(roles.time())));
        roles.space().forEach(axis -> columns.add(Column.number(axis)));
        columns.add(Column.number(roles.outputs().get(0)));
        MemoryTable.Builder rows = MemoryTable.builder("rows", columns.toArray(Column[]::new));
        points.values().stream()
                .flatMap(values -> values.keySet().stream())
                .sorted()
                .distinct()
                .forEach(time -> points.forEach((point, values) -> {
                    if (values.containsKey(time)) {
                        rows.add(run).add(time);
                        point.forEach(rows::add);
                        rows.add(values.get(time));
                    }
                }));
        return rows.build();
    }

    private double rmse(Predictor predictor, Table truth, Table given) {
        String output = roles.outputs().get(0);
        MemoryTable rows = MemoryTable.copyOf(predictor.predict(truth, given).table());
        double[] predicted = column(rows, "Prediction (" + output + ")");
        double[] values = column(rows, output);
        return Math.sqrt(IntStream.range(0, values.length)
                .mapToDouble(row -> Math.pow(predicted[row] - values[row], 2))
                .average()
                .orElseThrow());
    }

    private static double[] column(MemoryTable table, String name) {
        int column = table.schema().find(name);
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> table.number(row, column))
                .toArray();
    }
}
