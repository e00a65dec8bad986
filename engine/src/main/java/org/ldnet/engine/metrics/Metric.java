package org.ldnet.engine.metrics;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.Api;

/** A measure of error. An error is the prediction minus the truth. */
@Api
public enum Metric {
    /** The root of the plain mean of the squared errors. */
    RMSE("rmse", "RMSE"),
    /** The paper's: the root of the mean over samples, times and points of the squared error's norm, over the range. */
    NRMSE("nrmse", "NRMSE"),
    MAE("mae", "MAE"),
    MAX_ERROR("max_error", "Maximum error"),
    /** The mean error. */
    BIAS("bias", "Bias"),
    /** One minus the squared errors over the squared deviations of each output from its mean. */
    R2("r2", "R²"),
    /** The paper's 1 - ρ. */
    PEARSON_DISSIMILARITY("pearson_dissimilarity", "Pearson dissimilarity"),
    /** The share of true values that lie within their prediction interval. */
    COVERAGE("coverage", "Coverage"),
    /** The mean distance between the bounds of the prediction intervals. */
    INTERVAL_WIDTH("interval_width", "Interval width"),
    /** The mean over samples of the highest prediction minus the highest truth. */
    PEAK_ERROR("peak_error", "Peak error");

    private final String key;
    private final String label;

    Metric(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** The metrics of a table, in the order of their columns; coverage and interval width only if it has prediction intervals. */
    public static List<Metric> of(boolean intervals) {
        return Arrays.stream(values())
                .filter(metric -> intervals || (metric != COVERAGE && metric != INTERVAL_WIDTH))
                .toList();
    }

    /** The name in JSON and in flow variables. */
    public String key() {
        return key;
    }

    /** The name of its column. */
    public String label() {
        return label;
    }
}
