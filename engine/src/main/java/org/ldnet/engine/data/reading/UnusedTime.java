package org.ldnet.engine.data.reading;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Cursor;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Schema;

/** Watches runs that are taken as steady for a time column that the user has forgotten to choose. */
public final class UnusedTime {
    private final Schema schema;

    /** The first column that looks like a time and has no role; -1 if there is none, or the runs are not steady. */
    private final int column;

    private final Map<String, String> firstTimes = new HashMap<>();
    private boolean varies;

    public UnusedTime(Schema schema, Roles roles) {
        this.schema = schema;
        Set<Integer> used = Stream.of(
                        Stream.ofNullable(roles.sample()).toList(),
                        roles.pointColumns(),
                        roles.inputs(),
                        roles.outputs())
                .flatMap(List::stream)
                .map(schema::find)
                .collect(Collectors.toSet());
        column = IntStream.range(0, roles.isSteady() ? schema.size() : 0)
                .filter(c -> !used.contains(c) && RoleGuesser.looksLikeTime(schema.column(c)))
                .findFirst()
                .orElse(-1);
    }

    public void see(Cursor cursor, String sample) {
        if (column >= 0 && !varies) {
            String time = Objects.requireNonNullElse(cursor.text(column), "");
            varies = !firstTimes.computeIfAbsent(sample, key -> time).equals(time);
        }
    }

    /** Refuses a table that has several times of a point, and warns of one whose points differ in their times. */
    public void report(List<String> warnings, boolean pointsRepeat) {
        if (!varies) {
            return;
        }
        String cause = "%s: no time is chosen, so the runs count as steady, but column '%s' changes within a sample"
                .formatted(schema.name(), schema.column(column).name());
        if (pointsRepeat) {
            throw new BadInputException(
                    cause
                            + ". Choose it as the time. If the runs are steady, keep only their last rows, or remove that column.");
        }
        warnings.add(cause + ". If the field changes too, choose it as the time.");
    }
}
