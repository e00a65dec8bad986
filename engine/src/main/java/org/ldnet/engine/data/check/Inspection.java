package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.check.Finding.Fault;

/** Runs all checks on the samples of one pair of tables. Each check sees the data without what earlier ones found. */
public final class Inspection {
    private final Encoding encoding;
    private final @Nullable Schema second;
    private final List<Recording> recordings;
    private final Corroboration corroboration = new Corroboration();
    private final List<Finding> found = new ArrayList<>();
    private final Map<String, double[]> trusted = new HashMap<>();
    private final Set<String> undriven = new TreeSet<>();

    private Inspection(Encoding encoding, @Nullable Schema second, List<Recording> recordings) {
        this.encoding = encoding;
        this.second = second;
        this.recordings = recordings;
    }

    /** Checks inputs against observations, and those too if they are in doubt. The schema is that of the table of inputs. */
    public static Findings ofObservations(
            Encoding encoding, @Nullable Schema second, List<Recording> recordings, boolean doubtsOutputs) {
        return new Inspection(encoding, second, recordings).observations(doubtsOutputs);
    }

    /** Checks the inputs of a query. The ranges are each signal's least and greatest value in training, if known. */
    public static Findings ofQuery(
            Encoding encoding, @Nullable Schema second, List<Recording> recordings, double[][] ranges) {
        return new Inspection(encoding, second, recordings).query(ranges);
    }

    /** Whether a single reading is a placeholder, or ten ranges outside the values that its output had in training. */
    public static boolean isAbsurd(double value, double min, double max) {
        Bulk bulk = new Bulk(min, max, true);
        return (max > min && bulk.remoteness(value) > Spikes.LONE) || Placeholders.isPlaceholder(value, bulk);
    }

    private Findings observations(boolean doubtsOutputs) {
        List<Channel> inputs = inputs();
        clocks(inputs, false);
        List<Bulk> bulks = inputs.stream().map(Inspection::bulkWithoutCodes).toList();
        // Any value that may yet prove real can be the cause of an output's jump.
        List<Channel> causes = IntStream.range(0, inputs.size())
                .mapToObj(i -> inputs.get(i)
                        .without(Placeholders.find(inputs.get(i), bulks.get(i)).stream()
                                .filter(cells -> Placeholders.isBeyondDoubt(cells.value(), bulks.get(i)))
                                .toList()))
                .toList();
        checkInputs(inputs, bulks, doubtsOutputs ? checkedOutputs(causes) : outputs());
        return new Findings(encoding, found, trusted, undriven);
    }

    private void checkInputs(List<Channel> inputs, List<Bulk> bulks, List<Channel> outputs) {
        InputCheck check = new InputCheck(encoding);
        for (int i = 0; i < inputs.size(); i++) {
            if (isNumber(inputs.get(i))) {
                check.doubt(inputs.get(i), bulks.get(i), corroboration);
            } else {
                check.trust(inputs.get(i));
            }
        }
        Map<Integer, List<Doubt>> faults = check.faults(outputs).stream()
                .collect(Collectors.groupingBy(Doubt::input, TreeMap::new, Collectors.toList()));
        faults.forEach((number, own) -> {
            Channel input = inputs.get(number);
            own.forEach(doubt -> found.add(Finding.of(doubt.fault(), isSecond(input), input.name, doubt.cells())));
            Channel rest = input.without(own.stream()
                    .map(doubt -> doubt.cells()
                            .in(input.of(doubt.cells().series().sample).get(0)))
                    .toList());
            trust(rest);
            input.series.stream()
                    .map(series -> series.sample)
                    .filter(sample -> rest.of(sample).isEmpty())
                    .forEach(undriven::add);
        });
    }

    private List<Channel> checkedOutputs(List<Channel> inputs) {
        List<Channel> raw = outputs().stream()
                .map(output -> note(Fault.PLACEHOLDER, output, Placeholders.find(output, bulkWithoutCodes(output))))
                .toList();
        List<Channel> outputs = new ArrayList<>();
        for (Channel output : raw) {
            Bulk bulk = Bulk.of(output, value -> true);
            List<Suspect> stuck = StuckSensors.find(output, bulk, inputs, corroboration);
            Channel live = note(Fault.STUCK, output, stuck);
            bulk = stuck.isEmpty() ? bulk : Bulk.of(live, value -> true);
            outputs.add(
                    note(Fault.SPIKE, live, corroboration.ofOutput(Spikes.find(live, bulk), live, bulk, inputs, raw)));
        }
        return outputs;
    }

    private Findings query(double[][] ranges) {
        List<Channel> inputs = inputs();
        clocks(inputs, true);
        List<Bulk> bulks = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            Bulk own = bulkWithoutCodes(inputs.get(i));
            bulks.add(ranges.length == 0 ? own : own.including(ranges[i][0], ranges[i][1]));
        }
        checkInputs(inputs, bulks, List.of());
        return new Findings(encoding, found, Map.of(), Set.of());
    }

    private static Bulk bulkWithoutCodes(Channel channel) {
        return Bulk.of(channel, value -> !Placeholders.isCode(value));
    }

    /** Records what a check found, and gives the channel without it. */
    private Channel note(Fault fault, Channel channel, List<Suspect> suspects) {
        Channel rest = channel.without(suspects);
        suspects.forEach(cells -> found.add(Finding.of(fault, isSecond(channel), channel.name, cells)));
        if (!suspects.isEmpty()) {
            trust(rest);
        }
        return rest;
    }

    private void trust(Channel rest) {
        if (rest.cells() > 0) {
            DoubleSummaryStatistics range = rest.values().summaryStatistics();
            trusted.put(rest.name, new double[] {range.getMin(), range.getMax()});
        }
    }

    private void clocks(List<Channel> inputs, boolean query) {
        String time = encoding.roles().time();
        List<Finding> strays = new StrayTimes(time, recordings, inputs, this::isSecond).find(query);
        found.addAll(strays);
        Map<String, Double> ends = new HashMap<>();
        for (Recording recording : recordings) {
            double end = Arrays.stream(recording.times())
                    .filter(own -> !StrayTimes.contains(strays, recording.id(), own))
                    .max()
                    .orElse(recording.end());
            ends.put(recording.id(), end);
            ends.merge("", end, Math::max);
        }
        for (Channel input : inputs) {
            for (Series series : input.series) {
                Series timely = series.without(cell -> StrayTimes.contains(strays, series.sample, series.times[cell]));
                double until = Objects.requireNonNull(ends.get(series.sample));
                for (double[] hole : Clocks.absences(timely, input.held, until)) {
                    found.add(new Finding(
                            Fault.ABSENT_ROWS,
                            isSecond(input),
                            input.name,
                            series.sample,
                            List.of(),
                            hole[0],
                            hole[1],
                            Double.NaN));
                }
            }
        }
    }

    /** A channel per signal. The signals of a categorical input all have its name. */
    private List<Channel> inputs() {
        Roles roles = encoding.roles();
        boolean sampled = second != null && roles.sample() != null && second.find(roles.sample()) >= 0;
        List<String> signals = encoding.inputNames();
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < signals.size() && !recordings.isEmpty(); i++) {
            String name = column(signals.get(i));
            boolean shared = !sampled && second != null && second.find(name) >= 0;
            Map<String, Series> series = new LinkedHashMap<>();
            boolean held = false;
            for (Recording recording : recordings) {
                Signal signal = recording.inputs().get(i);
                held |= signal.hold();
                series.computeIfAbsent(
                        shared ? "" : recording.id(),
                        id -> new Series(id, signal.times(), signal.values(), new double[0]));
            }
            channels.add(new Channel(name, true, held, List.copyOf(series.values())));
        }
        return channels;
    }

    private List<Channel> outputs() {
        List<String> names = encoding.roles().outputs();
        List<List<List<Series>>> all = recordings.stream()
                .map(recording ->
                        recording.series(encoding.roles().pointColumns().size(), names.size()))
                .toList();
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Channel(
                        names.get(i),
                        false,
                        false,
                        all.stream().flatMap(own -> own.get(i).stream()).toList()))
                .toList();
    }

    private String column(String signal) {
        List<String> columns = encoding.roles().inputs();
        return columns.contains(signal)
                ? signal
                : columns.stream()
                        .filter(column -> signal.startsWith(column + "="))
                        .findFirst()
                        .orElseThrow();
    }

    private boolean isNumber(Channel input) {
        return encoding.inputNames().contains(input.name);
    }

    private boolean isSecond(Channel channel) {
        return channel.input && second != null && second.find(channel.name) >= 0;
    }
}
