package org.ldnet.engine.data.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.check.Finding.Fault;
import org.ldnet.engine.data.check.Witness.Account;

/**
 * Decides on the inputs' placeholders, spikes and stuck values. Their shape only raises a doubt; they stay unless the
 * outputs speak against them, by ignoring a remote value or by moving on during a held one. Where no output was read,
 * only a value that is absurd by itself goes, or a code that training has exposed.
 */
final class InputCheck {
    /** How many sensors of each output are asked, besides their mean. */
    private static final int SENSORS = 6;

    private final List<Doubt> doubts = new ArrayList<>();
    private final List<Channel> ordinary = new ArrayList<>();
    private final Map<Doubt, Account> accounts = new HashMap<>();
    private final Encoding encoding;

    InputCheck(Encoding encoding) {
        this.encoding = encoding;
    }

    /** Adds a signal that is beyond doubt. */
    void trust(Channel input) {
        ordinary.add(input);
    }

    /** Adds a signal. The bulk is that of its values that are no codes. */
    void doubt(Channel input, Bulk bulk, Corroboration corroboration) {
        Channel known = input.without(add(Fault.PLACEHOLDER, Placeholders.find(input, bulk), bulk));
        Channel smooth = known.without(add(Fault.SPIKE, Spikes.find(known, bulk), bulk));
        add(Fault.STUCK, StuckSensors.find(smooth, bulk, List.of(), corroboration), bulk);
        ordinary.add(smooth);
    }

    /** The doubts that prove to be faults. There may be no outputs. */
    List<Doubt> faults(List<Channel> outputs) {
        if (!doubts.isEmpty() && !outputs.isEmpty()) {
            Drive drive = new Drive(ordinary);
            outputs.stream()
                    .flatMap(InputCheck::sensors)
                    .flatMap(sensor -> Witness.of(drive, sensor, doubts).stream())
                    .forEach(witness -> doubts.forEach(doubt ->
                            witness.account(doubt).ifPresent(account -> accounts.merge(doubt, account, Account::or))));
        }
        // A code means the same wherever it stands in its column.
        Map<Object, List<Doubt>> cases = doubts.stream()
                .collect(Collectors.groupingBy(
                        doubt -> doubt.fault() == Fault.PLACEHOLDER
                                ? List.of(doubt.input(), doubt.cells().value())
                                : doubt,
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<Boolean, List<Doubt>> byFault = cases.values().stream()
                .collect(Collectors.partitioningBy(
                        this::isFault, Collectors.flatMapping(List::stream, Collectors.toList())));
        List<Doubt> answered = byFault.getOrDefault(false, List.of()).stream()
                .filter(accounts::containsKey)
                .toList();
        return byFault.getOrDefault(true, List.of()).stream()
                .filter(doubt -> answered.stream().noneMatch(isLike(doubt)))
                .toList();
    }

    private List<Suspect> add(Fault fault, List<Suspect> suspects, Bulk bulk) {
        suspects.forEach(cells -> doubts.add(new Doubt(ordinary.size(), fault, cells, bulk)));
        return suspects;
    }

    private boolean isFault(List<Doubt> alike) {
        List<Boolean> against = alike.stream()
                .flatMap(doubt -> Optional.ofNullable(accounts.get(doubt)).map(seen -> refutes(seen, doubt)).stream())
                .toList();
        return against.isEmpty()
                ? isAbsurd(alike.get(0))
                : 2 * against.stream().filter(vote -> vote).count() > against.size();
    }

    private boolean refutes(Account account, Doubt doubt) {
        if (doubt.fault() == Fault.STUCK) {
            return account.restless();
        }
        // A logger may well write its code just when the plant trips, so an upset alone does not bear that out.
        boolean suffices = doubt.fault() == Fault.SPIKE || !isAbsurd(doubt);
        return !account.follows() && !(suffices && account.departs());
    }

    private boolean isAbsurd(Doubt doubt) {
        double value = doubt.cells().value();
        return doubt.fault() == Fault.PLACEHOLDER
                ? Placeholders.isBeyondDoubt(value, doubt.bulk())
                        || Arrays.stream(encoding.placeholders(ordinary.get(doubt.input()).name))
                                .anyMatch(code -> code == value)
                : doubt.fault() == Fault.SPIKE && doubt.bulk().remoteness(value) > Spikes.LONE;
    }

    /** A dose whose answer is hidden, or comes after the last reading, is as real as others of its size. */
    private static Predicate<Doubt> isLike(Doubt spike) {
        double middle = (spike.bulk().min() + spike.bulk().max()) / 2;
        return real -> {
            double ratio = (spike.cells().value() - middle) / (real.cells().value() - middle);
            return spike.fault() == Fault.SPIKE
                    && real.fault() == Fault.SPIKE
                    && real.input() == spike.input()
                    && ratio > 0
                    && ratio < 2;
        };
    }

    /** Some sensors of an output, each with its series in all samples, and the mean of all. */
    private static Stream<List<Series>> sensors(Channel output) {
        List<List<Series>> all = List.copyOf(output.series.stream()
                .filter(series -> !series.scattered)
                .collect(Collectors.groupingBy(Series::place, LinkedHashMap::new, Collectors.toList()))
                .values());
        int most = all.stream().mapToInt(List::size).max().orElse(0);
        List<List<Series>> common =
                all.stream().filter(sensor -> 2 * sensor.size() > most).toList();
        int asked = Math.min(SENSORS, common.size());
        Stream<List<Series>> some =
                IntStream.range(0, asked).mapToObj(i -> common.get((2 * i + 1) * common.size() / (2 * asked)));
        if (all.size() == 1 && most == output.series.size()) {
            return some;
        }
        List<Series> means = output.series.stream()
                .map(series -> series.sample)
                .distinct()
                .map(sample -> mean(sample, output.of(sample)))
                .toList();
        return Stream.concat(some, Stream.of(means));
    }

    private static Series mean(String sample, List<Series> sensors) {
        Map<Double, double[]> sums = new TreeMap<>();
        for (Series sensor : sensors) {
            for (int cell = 0; cell < sensor.size(); cell++) {
                double[] sum = sums.computeIfAbsent(sensor.times[cell], time -> new double[2]);
                sum[0] += sensor.values[cell];
                sum[1]++;
            }
        }
        return new Series(
                sample,
                sums.keySet().stream().mapToDouble(time -> time).toArray(),
                sums.values().stream().mapToDouble(sum -> sum[0] / sum[1]).toArray(),
                new double[0]);
    }
}
