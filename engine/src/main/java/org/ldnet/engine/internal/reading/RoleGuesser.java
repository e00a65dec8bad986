package org.ldnet.engine.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Column;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;

/** Guesses roles from the words in column names. */
public final class RoleGuesser {
    private static final Set<String> SAMPLE = Set.of(
            "sample", "run", "case", "experiment", "simulation", "scenario", "batch", "trial", "id", "year", "season");
    private static final Set<String> TIME = Set.of(
            "time", "t", "timestamp", "datetime", "date", "day", "days", "hour", "hours", "minutes", "seconds", "step");
    private static final Set<String> SPACE = Set.of(
            "x",
            "y",
            "z",
            "depth",
            "height",
            "position",
            "distance",
            "radius",
            "lat",
            "latitude",
            "lon",
            "longitude",
            "elevation");

    private RoleGuesser() {}

    public static Roles.Builder guess(Schema observations, @Nullable Schema inputs) {
        List<Column> left = new ArrayList<>(observations.columns());
        left.removeIf(column -> column.name().startsWith("Prediction ("));
        String time = take(left, column -> column.kind() == Column.Kind.DATE_TIME);
        if (time == null) {
            time = take(left, column -> isNumber(column) && column.name().equalsIgnoreCase("time"));
        }
        if (time == null) {
            time = take(left, column -> isNumber(column) && named(column, TIME));
        }
        String sample = take(left, column -> named(column, SAMPLE));
        if (sample == null) {
            sample = take(left, column -> column.kind() == Column.Kind.TEXT && !named(column, TIME));
        }
        left.removeIf(
                column -> !isNumber(column) || (inputs != null && inputs.names().contains(column.name())));
        if (time == null && left.size() > 1) {
            time = left.remove(0).name();
        }
        List<String> space = new ArrayList<>();
        while (space.size() < Roles.MAX_COORDINATES && left.size() > 1) {
            // The last number column is kept for the output, even if it is called y.
            String axis = take(left.subList(0, left.size() - 1), column -> named(column, SPACE));
            if (axis == null) {
                break;
            }
            space.add(axis);
        }
        List<String> rest = left.stream().map(Column::name).toList();
        Roles.Builder roles = Roles.builder().sample(sample).time(time).space(space);
        if (inputs == null) {
            int last = Math.max(0, rest.size() - 1);
            return roles.inputs(rest.subList(0, last)).outputs(rest.subList(last, rest.size()));
        }
        return roles.outputs(rest)
                .inputs(inputs.columns().stream()
                        .filter(RoleGuesser::isNumber)
                        .map(Column::name)
                        .filter(name -> !name.equals(roles.sample()) && !name.equals(roles.time()))
                        .toList());
    }

    private static boolean isNumber(Column column) {
        return column.kind() == Column.Kind.NUMBER;
    }

    private static boolean named(Column column, Set<String> words) {
        return words.contains(column.name().strip().toLowerCase(Locale.ROOT).split("[^\\p{L}]", 2)[0]);
    }

    private static @Nullable String take(List<Column> columns, Predicate<Column> test) {
        for (int i = 0; i < columns.size(); i++) {
            if (test.test(columns.get(i))) {
                return columns.remove(i).name();
            }
        }
        return null;
    }
}
