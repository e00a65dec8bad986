package org.ldnet.engine.metrics;

/** A measure of error. An error is the prediction minus the truth. */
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
    PEARSON_DISSIMILARITY("pearson_dissimilarity", "Pearson dissimilarity");

    private final String key;
    private final String label;

    Metric(String key, String label) {
        this.key = key;
        this.label = label;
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
