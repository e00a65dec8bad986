package org.ldnet.engine.analysis;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Text;
import org.ldnet.engine.data.Times;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.RestingInputs;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.domain.InputMotion;
import org.ldnet.engine.model.dynamics.Codes;

/** A {@link RunPlanner}'s texts, read and checked. What they leave open comes from the model's training. */
final class PlanRequest {
    private static final int USUAL_STEPS = 40;
    private static final int LEAST_STEPS = 10;
    private static final int MOST_STEPS = 100_000;
    private static final long MOST_CELLS = 10_000_000;

    private static final LocalDate USUAL_DATE = LocalDate.of(2000, 1, 1);
    private static final Pattern RATE = Pattern.compile("(%s)\\s*(?:/(.+))?".formatted(FreeInput.NUMBER));

    private final RunPlanner planner;
    private final @Nullable Encoding encoding;
    private final Map<String, FreeInput> varied = new LinkedHashMap<>();
    private final Map<String, String> fixed = new LinkedHashMap<>();
    private final Map<String, Double> rates = new HashMap<>();
    private final Set<String> held = new HashSet<>();
    private final List<String> inputs;
    private final boolean steady;
    private final Column sample;
    private final Column time;
    /** These three are NaN unless given. */
    private final double duration;

    private final double step;
    private final double start;

    PlanRequest(RunPlanner planner, @Nullable Encoding encoding, @Nullable Schema earlier) {
        this.planner = planner;
        this.encoding = encoding;
        readInputs();
        inputs = encoding == null
                ? Stream.concat(varied.keySet().stream(), fixed.keySet().stream())
                        .toList()
                : encoding.roles().inputs();
        if (inputs.size() == fixed.size()) {
            throw new BadInputException(
                    encoding == null
                            ? "No input is varied. Give each a range (vary), such as power=10..50."
                            : inputs.isEmpty()
                                    ? "This model has no inputs, so all its runs are the same. Train it with inputs."
                                    : "Every input is fixed, so all runs would be the same. Let at least one vary.");
        }
        steady =
                encoding == null ? planner.duration() == null : encoding.roles().isSteady();
        Roles.Builder named = encoding == null ? guess(earlier) : encoding.roles().toBuilder();
        sample = Column.text(Objects.requireNonNullElse(named.sample(), "sample"));
        String clock = Objects.requireNonNullElse(named.time(), "time");
        boolean dates = encoding == null
                ? earlier != null
                        && earlier.find(clock) >= 0
                        && earlier.column(earlier.find(clock)).kind() == Column.Kind.DATE_TIME
                : encoding.timeIsDate();
        time = dates ? Column.dateTime(clock) : Column.number(clock);
        checkSteady();
        duration = length(planner.duration(), RunPlanner.DURATION_KEY);
        step = length(planner.step(), RunPlanner.STEP_KEY);
        start = planner.start() == null ? Double.NaN : Times.parse(planner.start(), dates);
        readMotions();
        checkNames();
        if (!Double.isNaN(duration) && !Double.isNaN(step)) {
            steps(duration, step);
        }
        if (earlier != null) {
            inputs.stream()
                    .filter(name -> !fixed.containsKey(name))
                    .forEach(name -> bind(earlier).require(name, "input"));
        }
    }

    private void readInputs() {
        Set<String> seen = new HashSet<>();
        for (String text : planner.vary()) {
            FreeInput one = FreeInput.planned(text.strip(), encoding);
            if (isCategorical(one.name()) && !Double.isNaN(one.low())) {
                throw new BadInputException(
                        "Input '%s' holds categories, and so has no range. Give its name alone, or fix it."
                                .formatted(one.name()));
            }
            varied.put(once(one.name(), seen), one);
        }
        for (String text : planner.fixed()) {
            int at = equalsSign(text, "h=50");
            String typed = text.substring(0, at).strip();
            String name = once(encoding == null ? typed : FreeInput.name(typed, typed, encoding), seen);
            String value = text.substring(at + 1).strip();
            List<String> known = categories(name);
            if (isCategorical(name) ? !known.isEmpty() && !known.contains(value) : !value.matches(FreeInput.NUMBER)) {
                throw new BadInputException("Input '%s' cannot be fixed at '%s'. Give %s."
                        .formatted(
                                name,
                                Text.brief(value),
                                known.isEmpty() ? "a number" : "one of " + String.join(", ", known)));
            }
            fixed.put(name, value);
        }
    }

    private String once(String name, Set<String> seen) {
        if (!seen.add(name)) {
            throw new BadInputException("Input '%s' is chosen twice. Give it once.".formatted(name));
        }
        return name;
    }

    private static int equalsSign(String text, String example) {
        int at = text.lastIndexOf('=');
        if (at < 0 || text.substring(0, at).isBlank()) {
            throw new BadInputException("'%s' is not an input with a value. Write it as NAME=VALUE, such as %s."
                    .formatted(Text.brief(text), example));
        }
        return at;
    }

    /** The sample and the time of a table of inputs. The guess keeps the last column for an output. */
    private Roles.Builder guess(@Nullable Schema earlier) {
        if (earlier == null) {
            return Roles.builder();
        }
        Stream<Column> others = earlier.columns().stream()
                .filter(column -> inputs.stream()
                        .noneMatch(name -> earlier.reserving(inputs).find(name) == earlier.find(column.name())));
        return Roles.guess(Columns.schema(earlier.name(), List.of(others, Columns.numbers("Output"))), null);
    }

    private void checkSteady() {
        boolean timed =
                Stream.of(planner.duration(), planner.step(), planner.start()).anyMatch(Objects::nonNull)
                        || !planner.rates().isEmpty()
                        || !planner.held().isEmpty()
                        || varied.values().stream().anyMatch(one -> one.knots() > 1);
        if (steady && timed) {
            throw new BadInputException(
                    encoding == null
                            ? "A step, start, rate, hold or knots need runs that last. Give their duration."
                            : "This model is steady, so its inputs are constants. Leave out the duration, step, start, rate, hold and knots.");
        }
    }

    private double length(@Nullable String text, String what) {
        double length = text == null ? Double.NaN : Times.length(text, what, hasDates());
        if (length == 0) {
            throw new BadInputException("The %s is zero. Give a length of time above zero.".formatted(what));
        }
        return length;
    }

    private void readMotions() {
        planner.held().forEach(typed -> held.add(signal(typed.strip())));
        for (String text : planner.rates()) {
            int at = equalsSign(text, "power=0.5");
            String name = signal(text.substring(0, at).strip());
            Matcher parts = RATE.matcher(text.substring(at + 1).strip());
            if (!parts.matches() || !(Double.parseDouble(parts.group(1)) > 0) || isCategorical(name)) {
                throw new BadInputException(
                        "'%s' is not a rate. Give an input of numbers and a change above zero, such as power=%s."
                                .formatted(Text.brief(text), hasDates() ? "5/1h" : "0.5"));
            }
            if (hasDates() && parts.group(2) == null) {
                throw new BadInputException("The rate '%s' has no unit of time. Add one, as in %s/1h."
                        .formatted(Text.brief(text), Text.brief(text)));
            }
            double within = parts.group(2) == null ? 1 : length(parts.group(2), "time of the rate");
            if (rates.put(name, Double.parseDouble(parts.group(1)) / within) != null) {
                throw new BadInputException("Input '%s' has two rates. Give it one.".formatted(name));
            }
        }
    }

    /** The name of an input that may move within a run. */
    private String signal(String typed) {
        String name = encoding == null ? typed : FreeInput.name(typed, typed, encoding);
        if (!inputs.contains(name)) {
            throw new BadInputException("There is no input '%s'. Choose among those that are varied: %s."
                    .formatted(Text.brief(name), String.join(", ", varied.keySet())));
        }
        if (fixed.containsKey(name) || asked(name).knots() == 1) {
            throw new BadInputException(
                    "Input '%s' is a constant here, so it has no rate or steps. Leave them out, or let it be a signal."
                            .formatted(name));
        }
        return name;
    }

    private void checkNames() {
        for (String name : inputs) {
            if (name.equals(sample.name()) || (!steady && name.equals(time.name()))) {
                throw new BadInputException(
                        "An input cannot be called '%s', which is the plan's column for runs or times. Give it another name."
                                .formatted(name));
            }
        }
    }

    private FreeInput asked(String name) {
        return varied.getOrDefault(name, new FreeInput(name, -1, Double.NaN, Double.NaN, false, 0));
    }

    private boolean isCategorical(String name) {
        return encoding != null && !encoding.inputNames().contains(name);
    }

    private List<String> categories(String name) {
        return encoding == null ? List.of() : encoding.categories(name);
    }

    boolean hasDates() {
        return time.kind() == Column.Kind.DATE_TIME;
    }

    Column sample() {
        return sample;
    }

    /** Steady runs have no such column. */
    Column time() {
        return time;
    }

    /** The columns of the earlier runs, in which each of the plan's names stands for itself. */
    Schema bind(Schema earlier) {
        return earlier.reserving(schema().names());
    }

    Schema schema() {
        return Columns.schema(
                "the planned runs",
                List.of(
                        Stream.of(sample),
                        steady ? Stream.empty() : Stream.of(time),
                        inputs.stream().map(name -> isCategorical(name) ? Column.text(name) : Column.number(name))));
    }

    /** Whether the dates are made up, since neither the user nor the model gives one. */
    boolean inventsDates() {
        return hasDates() && Double.isNaN(start) && (encoding == null || Double.isNaN(encoding.commonOrigin()));
    }

    RunSpace space(@Nullable Model model) {
        double[] times = steady ? new double[1] : times(model);
        double trained = encoding == null ? Double.NaN : encoding.commonOrigin();
        double origin = first(start, trained, hasDates() ? Times.seconds(USUAL_DATE) : 0);
        List<PlannedInput> all = new ArrayList<>();
        for (String name : inputs) {
            String value = fixed.get(name);
            FreeInput one = asked(name);
            if (value != null) {
                double number = isCategorical(name) ? categories(name).indexOf(value) : Double.parseDouble(value);
                all.add(PlannedInput.fixed(name, number, categories(name)));
            } else if (model == null) {
                all.add(new PlannedInput(
                        name,
                        one.low(),
                        one.high(),
                        List.of(),
                        List.of(),
                        steady ? 1 : one.knots(),
                        held.contains(name),
                        rates.getOrDefault(name, Double.POSITIVE_INFINITY),
                        Double.NaN));
            } else {
                all.add(trained(one, model));
            }
        }
        return new RunSpace(all, origin, times);
    }

    private double[] times(@Nullable Model model) {
        double length = model == null ? duration : first(duration, model.horizon());
        double usual = length / USUAL_STEPS;
        if (model != null) {
            double trained = model.domain().coverage().motions().stream()
                    .filter(motion -> !motion.isConstant())
                    .mapToDouble(InputMotion::step)
                    .min()
                    .orElse(model.timeStep());
            usual = Math.max(length / MOST_STEPS, Math.min(trained, length / LEAST_STEPS));
        }
        double gap = first(step, usual);
        int steps = steps(length, gap);
        double[] times = new double[steps + 1];
        Arrays.setAll(times, row -> row == steps ? length : row * gap);
        return times;
    }

    /** The last may be shorter than the others. */
    private int steps(double length, double gap) {
        double steps = Math.ceil(length / gap - 1e-6);
        if (gap > length) {
            throw new BadInputException("The step is longer than a run. Give a shorter step, or a longer duration.");
        }
        if (steps > MOST_STEPS || steps * planner.runs() * inputs.size() > MOST_CELLS) {
            throw new BadInputException(
                    "A plan has at most %s in a run, and %s in all. Give a longer step, a shorter duration or fewer runs."
                            .formatted(Text.count(MOST_STEPS, "step"), Text.count(MOST_CELLS, "value")));
        }
        return (int) steps;
    }

    /** An input as it was in training, as far as the user says nothing else. */
    private PlannedInput trained(FreeInput one, Model model) {
        String name = one.name();
        List<String> categories = categories(name);
        int signal =
                model.encoding().inputNames().indexOf(categories.isEmpty() ? name : name + "=" + categories.get(0));
        Domain.Column column = model.domain().inputs().get(signal);
        double low = categories.isEmpty() ? first(one.low(), column.min()) : 0;
        double high = categories.isEmpty() ? first(one.high(), column.max()) : categories.size() - 1;
        if (low == high) {
            if (varied.containsKey(name)) {
                throw new BadInputException(
                        "Input '%s' had one value in training. Give it a range, as in %s=LOW..HIGH, or leave it out."
                                .formatted(name, name));
            }
            return PlannedInput.fixed(name, low, categories);
        }
        double rest = model.networks().isEmpty()
                ? Double.NaN
                : RestingInputs.scaled(model.chosenSettings(), model.domain())
                        .map(values -> column.center() + column.width() * values[signal])
                        .orElse(Double.NaN);
        List<InputMotion> motions = model.domain().coverage().motions();
        List<InputMotion> own =
                motions.isEmpty() ? motions : motions.subList(signal, signal + Math.max(1, categories.size()));
        double[] codes = model.networks().stream()
                .flatMap(member -> member.architecture().spec().terms().stream())
                .flatMapToDouble(term -> Arrays.stream(Codes.of(term, signal)))
                .map(code -> Math.rint(column.center() + column.width() * code))
                .toArray();
        boolean constant = own.isEmpty()
                ? model.domain().coverage().constantInputs() || codes.length > 0
                : own.stream().allMatch(InputMotion::isConstant);
        boolean whole = !categories.isEmpty()
                || (!own.isEmpty()
                        && own.get(0).whole()
                        && high - low < InputMotion.MOST_LEVELS
                        && low == Math.rint(low)
                        && high == Math.rint(high));
        DoubleStream candidates = codes.length > 0
                ? Arrays.stream(codes)
                : whole && !rates.containsKey(name)
                        ? DoubleStream.iterate(low, value -> value + 1).limit(Math.round(high - low) + 1)
                        : DoubleStream.empty();
        List<Double> levels = candidates
                .filter(level -> level >= low && level <= high)
                .sorted()
                .distinct()
                .boxed()
                .toList();
        if (codes.length > 0 && (levels.isEmpty() || rates.containsKey(name))) {
            throw new BadInputException("Input '%s' is a code, from %s. Give a range that holds one, and no rate."
                    .formatted(name, Amounts.range(column.min(), column.max())));
        }
        boolean moves = !steady && (!constant || rates.containsKey(name) || held.contains(name));
        boolean steps = held.contains(name) || model.encoding().roles().held().contains(name) || !levels.isEmpty();
        boolean limited = !own.isEmpty() && !constant && !steps;
        return new PlannedInput(
                name,
                low,
                high,
                levels,
                categories,
                one.knots() > 0 || moves ? one.knots() : 1,
                steps,
                rates.getOrDefault(name, limited ? own.get(0).rate() : Double.POSITIVE_INFINITY),
                categories.isEmpty() ? rest : Double.NaN);
    }

    /** The first that is a number. */
    private static double first(double... values) {
        return Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElse(Double.NaN);
    }
}
