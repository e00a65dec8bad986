package org.ldnet.engine.metrics;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Api;

/** The metrics of one output, or of all together. */
@Api
public final class Score {
    private final long count;
    private final Map<Metric, Double> values;

    Score(long count, Map<Metric, Double> values) {
        this.count = count;
        this.values = values;
    }

    /** How many pairs of truth and prediction were compared. */
    public long count() {
        return count;
    }

    /** NaN where the metric is not defined, as R² is for a constant truth. */
    public double get(Metric metric) {
        double value = values.getOrDefault(metric, Double.NaN);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Score that && count == that.count && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(count, values);
    }

    @Override
    public String toString() {
        return count + " values: " + values;
    }
}
