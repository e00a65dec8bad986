import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.Ldnet;
import org.ldnet.engine.analysis.Answer;
import org.ldnet.engine.analysis.Calibrator;
import org.ldnet.engine.analysis.DesignOptimizer;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.MemoryTable;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.io.ReadOptions;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.prediction.Regions;
import org.ldnet.engine.settings.TrainingSettings;

/** Trains on the defaults on systems with exact solutions, and checks the optimiser's and the calibrator's answers. */
public final class ExactAnswers {
    private static final int TIMES = 16;
    private static final double[] PLACES = {0, 0.5, 1};
    /** Both inputs range over this: the load a, which raises the output, and the remedy b, which lowers its peak. */
    private static final double LOW = 1;

    private static final double HIGH = 3;

    private enum Plant {
        /** Heats towards a level that the cooling sets, faster at one end. */
        COOLED,
        /** Overshoots, by less the more it is damped. */
        SWINGING;

        double at(double a, double b, double t, double x) {
            if (this == COOLED) {
                return 10 * a / (1 + b) * (1 - Math.exp(-(1 + b) * t / (12 + 8 * x))) * (1 - 0.4 * x);
            }
            double decay = 0.1 * b;
            double turn = Math.sqrt(0.36 - decay * decay);
            return 3 * a * (1 - 0.5 * x * x)
                    * (1 - Math.exp(-decay * t) * (Math.cos(turn * t) + decay / turn * Math.sin(turn * t)));
        }

        double of(String quantity, double a, double b) {
            var values = IntStream.range(quantity.equals("last(y)") ? TIMES - 1 : 0, TIMES)
                    .boxed()
                    .flatMapToDouble(t -> Arrays.stream(PLACES).map(x -> at(a, b, t, x)))
                    .summaryStatistics();
            return quantity.equals("max(y)") ? values.getMax() : values.getAverage();
        }
    }

    /** The output spans about 0 to 15. */
    private enum Data {
        CLEAN(20, 0),
        NOISY(20, 0.1),
        SCARCE(6, 0),
        SCARCE_AND_NOISY(6, 0.1),
        MOVED_TOGETHER(12, 0.05);

        private final int runs;
        private final double noise;

        Data(int runs, double noise) {
            this.runs = runs;
            this.noise = noise;
        }
    }

    /** Whether the optimiser called its limit met, whether it truly was, and the share of the exact goal that was given up. */
    private record Outcome(boolean claimed, boolean met, double loss) {}

    private ExactAnswers() {}

    /** Takes optimize, optimize-without-margin or calibrate; a seed; and a folder in which the models are kept. */
    public static void main(String[] arguments) throws Exception {
        String part = arguments[0];
        Map<Data, List<Outcome>> outcomes = new EnumMap<>(Data.class);
        Map<Data, List<double[]>> held = new EnumMap<>(Data.class);
        for (Data data : Data.values()) {
            for (Plant plant : Plant.values()) {
                long seed = new Random(Long.parseLong(arguments[1]) * 100 + 10L * data.ordinal() + plant.ordinal())
                        .nextLong();
                Path file = Path.of(arguments[2], plant + "-" + data + "-" + arguments[1] + ".ldnet");
                if (!Files.exists(file)) {
                    train(plant, data, new Random(seed), file);
                }
                Model model = ModelFile.read(file);
                Random random = new Random(seed + 1);
                // Inputs that moved together get their whole range as bounds.
                if (part.equals("calibrate") && data != Data.MOVED_TOGETHER) {
                    held.computeIfAbsent(data, key -> new ArrayList<>()).add(calibrate(model, plant, random));
                }
                for (int problem = 0; part.startsWith("optimize") && problem < 10; problem++) {
                    outcomes.computeIfAbsent(data, key -> new ArrayList<>())
                            .add(optimize(model, plant, data, problem, part.equals("optimize"), random));
                }
            }
        }
        if (part.equals("calibrate")) {
            System.out.println("| data | % held without offsets | of 0.1 | of 0.5 |\n| --- | --- | --- | --- |");
            held.forEach((data, shares) -> printHeld(data.toString(), shares));
            printHeld("all", held.values().stream().flatMap(List::stream).toList());
        } else {
            System.out.println("| data | problems | called met | truly met | median % given up |\n| --- | --- | --- | --- | --- |");
            outcomes.forEach((data, own) -> print(data.toString(), own));
            print(
                    "well spread: clean or noisy",
                    Stream.of(Data.CLEAN, Data.NOISY)
                            .flatMap(data -> outcomes.get(data).stream())
                            .toList());
            print("all", outcomes.values().stream().flatMap(List::stream).toList());
        }
    }

    private static MemoryTable.Builder table(String... numbers) {
        List<Column> columns = new ArrayList<>(List.of(Column.text("run")));
        Arrays.stream(numbers).map(Column::number).forEach(columns::add);
        return MemoryTable.builder("runs", columns.toArray(Column[]::new));
    }

    /** On a Latin hypercube that reaches both ends of each range. */
    private static void train(Plant plant, Data data, Random random, Path file) throws Exception {
        List<Integer> order = new ArrayList<>(IntStream.range(0, data.runs).boxed().toList());
        Collections.shuffle(order, random);
        MemoryTable.Builder rows = table("t", "x", "a", "b", "y");
        for (int run = 0; run < data.runs; run++) {
            double a = LOW + (HIGH - LOW) * run / (data.runs - 1);
            double b = data == Data.MOVED_TOGETHER
                    ? a + 0.01 * random.nextGaussian()
                    : LOW + (HIGH - LOW) * order.get(run) / (data.runs - 1);
            for (int t = 0; t < TIMES; t++) {
                for (double x : PLACES) {
                    rows.add("r" + run).addAll(t, x, a, b, plant.at(a, b, t, x) + data.noise * random.nextGaussian());
                }
            }
        }
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .space(List.of("x"))
                .inputs(List.of("a", "b"))
                .outputs(List.of("y"))
                .build();
        Ldnet ldnet = new Ldnet(ReadOptions.DEFAULT, warning -> {});
        ldnet.save(ldnet.train(rows.build(), null, roles, TrainingSettings.defaults().withText("threads", "1")), file);
    }

    /** In turn: the most load under a peak, the same with the remedy given, the least load that reaches a level, and two more. */
    private static Outcome optimize(Model model, Plant plant, Data data, int problem, boolean margin, Random random) {
        String limited = List.of("max(y)", "max(y)", "last(y)", "max(y)", "mean(y)").get(problem % 5);
        String goal = problem % 5 == 3 ? "mean(y)" : "a";
        int sign = problem % 5 == 2 ? -1 : 1;
        boolean given = problem % 5 == 1 && data != Data.MOVED_TOGETHER;
        // Some ranges reach the ends of training, where a model is at its worst.
        double low = given ? random.nextDouble(LOW, HIGH) : Math.max(LOW, random.nextDouble(0.6, 1.8));
        double high = given ? low : Math.min(HIGH, random.nextDouble(2.2, 3.4));
        double load = random.nextDouble(1.3, 2.7);
        double limit = plant.of(limited, load, data == Data.MOVED_TOGETHER ? load : sign > 0 ? high : low);
        MemoryTable.Builder query = table("t", "x", "b");
        for (int t = 0; t < TIMES; t++) {
            for (double x : PLACES) {
                query.add("new").addAll(t, x, low);
            }
        }
        if (data == Data.MOVED_TOGETHER) {
            low = LOW;
            high = HIGH;
        }
        DesignOptimizer optimizer = new DesignOptimizer(
                given ? List.of("a=1..3") : List.of("a=1..3", "b=" + low + ".." + high),
                goal,
                sign > 0,
                List.of(limited + (sign > 0 ? " <= " : " >= ") + limit),
                null,
                margin ? null : 0.0,
                false,
                Regions.NONE);
        Answer answer = optimizer.run(model, query.build(), null);
        double a = answer.tables().get(0).number(0, 1);
        double b = given ? low : answer.tables().get(0).number(1, 1);
        // The output is proportional to the load, so the best load for each remedy is known.
        double best = Double.NEGATIVE_INFINITY;
        for (int step = 0; step <= 400; step++) {
            double remedy = low + (high - low) * step / 400;
            double bound = limit / plant.of(limited, 1, remedy);
            if (sign > 0 ? bound >= LOW : bound <= HIGH) {
                double own = Math.max(LOW, Math.min(HIGH, bound));
                best = Math.max(best, sign * (goal.equals("a") ? own : plant.of(goal, own, remedy)));
            }
        }
        double reached = sign * (goal.equals("a") ? a : plant.of(goal, a, b));
        return new Outcome(
                "yes".equals(answer.tables().get(1).text(1, 2)),
                sign * (plant.of(limited, a, b) - limit) <= 0,
                (best - reached) / Math.abs(best));
    }

    /** For each size of offset, the share of truths within the 90% bounds. Two sensors have noise of 0.1; half the trials seek both inputs. */
    private static double[] calibrate(Model model, Plant plant, Random random) {
        return Arrays.stream(new double[] {0, 0.1, 0.5})
                .map(offset -> (held(model, plant, List.of("a"), offset, random)
                                + held(model, plant, List.of("a", "b"), offset, random))
                        / 2)
                .toArray();
    }

    private static double held(Model model, Plant plant, List<String> unknown, double size, Random random) {
        MemoryTable.Builder readings = table("t", "x", "b", "y");
        List<Double> truths = new ArrayList<>();
        for (int run = 0; run < 30; run++) {
            double a = random.nextDouble(LOW, HIGH);
            double b = random.nextDouble(LOW, HIGH);
            truths.addAll(List.of(a, b).subList(0, unknown.size()));
            for (double x : new double[] {0, 1}) {
                double offset = size * random.nextGaussian();
                for (int t = 0; t < TIMES; t++) {
                    readings.add("r" + (100 + run)).addAll(t, x, b, plant.at(a, b, t, x) + offset + 0.1 * random.nextGaussian());
                }
            }
        }
        MemoryTable found =
                new Calibrator(unknown, 0.9).run(model, readings.build(), null).tables().get(0);
        return IntStream.range(0, truths.size())
                        .filter(i -> found.number(i, 3) <= truths.get(i) && truths.get(i) <= found.number(i, 4))
                        .count()
                / (double) truths.size();
    }

    private static void printHeld(String name, List<double[]> shares) {
        System.out.print("| " + name.toLowerCase(Locale.ROOT).replace('_', ' ') + " |");
        for (int size = 0; size < shares.get(0).length; size++) {
            int own = size;
            System.out.printf(
                    Locale.ROOT,
                    " %.0f |",
                    100 * shares.stream().mapToDouble(all -> all[own]).average().orElseThrow());
        }
        System.out.println();
    }

    private static void print(String name, List<Outcome> outcomes) {
        double[] losses = outcomes.stream().mapToDouble(Outcome::loss).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.2f |%n",
                name.toLowerCase(Locale.ROOT).replace('_', ' '),
                outcomes.size(),
                outcomes.stream().filter(Outcome::claimed).count(),
                outcomes.stream().filter(Outcome::met).count(),
                50 * (losses[(losses.length - 1) / 2] + losses[losses.length / 2]));
    }
}
