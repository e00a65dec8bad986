package org.ldnet.engine.data.check;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The data check's search for placeholders, on values that have no clock. */
public final class PlaceholderValues {
    private PlaceholderValues() {}

    /** Those of a column's values that training would leave out as placeholders. None may be NaN. */
    public static Set<Double> among(double[] values) {
        if (Arrays.stream(values).noneMatch(Placeholders::isCode)) {
            return Set.of();
        }
        Channel channel = new Channel("", false, false, List.of(new Series("", values, values, new double[0])));
        Bulk bulk = Bulk.of(channel, value -> !Placeholders.isCode(value));
        return Arrays.stream(values)
                .filter(value -> Placeholders.isPlaceholder(value, bulk))
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
    }
}
