package org.ldnet.engine.data.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;

/** Guesses roles from the words in column names and, where there are rows, from how the values repeat. */
public final class RoleGuesser {
    private static final Set<String> SAMPLE = words(
            "sample run case experiment simulation scenario batch trial id year season versuch lauf jahr essai ensayo");
    private static final Set<String> TIME = words("time t timestamp datetime date day days hour hours minutes seconds"
            + " step datum zeit zeitstempel temps fecha tiempo tempo");
    private static final Set<String> SPACE = words("x y z depth height position distance radius lat latitude lon"
            + " longitude elevation tiefe höhe abstand profondeur hauteur profundidad altura");

    /** The columns that have no role yet. */
    private final List<Preview> left;
    /** The columns that are kept for the outputs, even if one is called y. */
    private final List<Preview> reserved;
    /** The sample, the time and the coordinates so far. Together they should tell all rows apart. */
    private final List<Preview> key = new ArrayList<>();

    private final int rows;

    private RoleGuesser(List<Preview> observations) {
        left = new ArrayList<>(observations);
        rows = left.isEmpty() ? 0 : left.get(0).cells().size();
        Set<String> names = left.stream().map(Preview::name).collect(Collectors.toSet());
        boolean predicted = left.removeIf(column -> column.name().startsWith("Prediction ("));
        left.removeIf(column -> column.name().startsWith(Column.OUTSIDE));
        List<Preview> numbers = left.stream().filter(Preview::isNumber).toList();
        reserved = predicted
                ? numbers.stream()
                        .filter(column -> names.contains(Column.predictionName(column.name())))
                        .toList()
                : numbers.subList(Math.max(0, numbers.size() - 1), numbers.size());
    }

    /** Without a column like a time, the runs are steady if each has its points once. Otherwise the time is left open. */
    public static Roles.Builder guess(List<Preview> observations, @Nullable List<Preview> inputs) {
        return new RoleGuesser(observations).roles(inputs);
    }

    static boolean looksLikeTime(Column column) {
        Preview named = new Preview(column.name(), column.kind(), List.of());
        return column.kind() == Column.Kind.DATE_TIME || (named.named(TIME) && !isTemperature(named));
    }

    /** A name such as T or T_wall is a time only if its values repeat or rise as a time's do. */
    private static boolean isTemperature(Preview column) {
        return column.name().matches("T(\\P{L}.*)?")
                && (column.cells().isEmpty() || !(column.repeats() || column.rises(null)));
    }

    private Roles.Builder roles(@Nullable List<Preview> inputs) {
        Preview time = time();
        Preview sample = sample(time);
        Set<String> given =
                inputs == null ? Set.of() : inputs.stream().map(Preview::name).collect(Collectors.toSet());
        List<String> space = new ArrayList<>();
        addAxes(space, column -> !given.contains(column.name()) && column.named(SPACE));
        boolean steady = time == null && sample != null && !space.isEmpty() && rows > 0 && distinct(key, null) == rows;
        if (time == null && !steady) {
            Preview within = sample;
            time = take(column -> isFree(column) && column.rises(within) && distinct(key, column) == rows);
        } else if (sample == null) {
            sample = take(column -> isFree(column) && separates(column) && column.countsBlocks());
        }
        left.removeIf(column -> !column.isNumber() || given.contains(column.name()));
        if (time != null) {
            addAxes(space, this::separates);
        }
        Roles.Builder roles = Roles.builder()
                .sample(sample == null ? null : sample.name())
                .time(time == null ? null : time.name())
                .steady(steady)
                .space(space);
        if (inputs != null) {
            return roles.outputs(names(left, column -> true))
                    .inputs(names(
                            inputs,
                            column -> column.isNumber()
                                    && key.stream().noneMatch(own -> own.name().equals(column.name()))));
        }
        // An input has one value at each time of a sample.
        List<Preview> moment =
                key.stream().filter(column -> !space.contains(column.name())).toList();
        Predicate<Preview> output =
                column -> reserved.contains(column) || ((steady || roles.time() != null) && varies(column, moment));
        return roles.inputs(names(left, output.negate())).outputs(names(left, output));
    }

    private @Nullable Preview time() {
        return Stream.<Predicate<Preview>>of(
                        column ->
                                column.kind() == Column.Kind.DATE_TIME && (rows < 2 || distinct(List.of(), column) > 1),
                        column -> column.isNumber() && column.name().equalsIgnoreCase("time"),
                        column -> column.isNumber() && column.named(TIME) && (rows == 0 || !isTemperature(column)),
                        column -> column.kind() == Column.Kind.DATE_TIME,
                        column -> !column.isNumber() && column.named(TIME))
                .filter(test -> left.stream().anyMatch(test))
                .findFirst()
                .map(this::take)
                .orElse(null);
    }

    /** A column that labels each row by itself is no sample, nor is a mostly blank one, nor one of text that labels times. */
    private @Nullable Preview sample(@Nullable Preview time) {
        Preview named = take(column ->
                column.named(SAMPLE) && column.isFilled() && (rows < 2 || distinct(List.of(), column) < rows));
        return named != null
                ? named
                : take(column -> column.kind() == Column.Kind.TEXT
                        && column.isFilled()
                        && !column.named(TIME)
                        && (rows < 2
                                || (column.repeats()
                                        && (time == null || separates(column) || distinct(List.of(), column) == 1))));
    }

    private void addAxes(List<String> space, Predicate<Preview> test) {
        while (space.size() < Roles.MAX_COORDINATES) {
            Preview axis = take(column -> isFree(column) && test.test(column));
            if (axis == null) {
                return;
            }
            space.add(axis.name());
        }
    }

    private boolean isFree(Preview column) {
        return column.isNumber() && !reserved.contains(column);
    }

    /** Whether it tells apart many rows that the key does not. A few doubled rows do not count. */
    private boolean separates(Preview column) {
        return rows > 0
                && column.isFilled()
                && column.repeats()
                && 2 * distinct(key, column) >= 3 * distinct(key, null);
    }

    private boolean varies(Preview column, List<Preview> moment) {
        Map<List<String>, Set<String>> values = new HashMap<>();
        for (int row = 0; row < rows; row++) {
            if (!column.cells().get(row).isEmpty()) {
                values.computeIfAbsent(cells(moment, row), unused -> new HashSet<>())
                        .add(column.cells().get(row));
            }
        }
        return 2 * values.values().stream().filter(seen -> seen.size() > 1).count() > values.size();
    }

    /** How many different rows some columns and one more have. */
    private long distinct(List<Preview> columns, @Nullable Preview more) {
        List<Preview> all =
                Stream.concat(columns.stream(), Stream.ofNullable(more)).toList();
        return IntStream.range(0, rows)
                .mapToObj(row -> cells(all, row))
                .distinct()
                .count();
    }

    private static List<String> cells(List<Preview> columns, int row) {
        return columns.stream().map(column -> column.cells().get(row)).toList();
    }

    /** Moves the first column that passes a test into the key. */
    private @Nullable Preview take(Predicate<Preview> test) {
        for (int i = 0; i < left.size(); i++) {
            if (test.test(left.get(i))) {
                key.add(left.get(i));
                return left.remove(i);
            }
        }
        return null;
    }

    private static List<String> names(List<Preview> columns, Predicate<Preview> test) {
        return columns.stream().filter(test).map(Preview::name).toList();
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }
}
