package org.ldnet.engine.prediction.filter;

import java.util.List;

/**
 * What a filter holds of one sample's sensors and inputs, from the readings so far. Later readings may revise it: a
 * reading that was left out is no longer listed once a wrong input explains it.
 *
 * @param sensors by point and output, with what earlier runs have learned of them
 * @param rejections the readings of this run that were left out, in order of time
 * @param inputsWrong whether the readings are now followed as if an input were wrong
 * @param followed the share of this run's times with readings at which that was so
 */
public record Diagnosis(List<Sensor> sensors, List<Rejection> rejections, boolean inputsWrong, double followed) {
    public static final Diagnosis NONE = new Diagnosis(List.of(), List.of(), false, 0);

    /** Why a reading was left out. */
    public enum Fault {
        /** It is far from what the model and the other readings give, and the sensor's last was not. */
        SPIKE,
        /** It repeats the sensor's last value, though the field has moved. */
        FROZEN,
        /** It is far off, as the sensor's last was, and no wrong input explains that. */
        AT_ODDS
    }

    /** A reading that corrected nothing. */
    public record Rejection(Measurement reading, Fault fault) {}

    /**
     * One output at one point. Sizes are in the output's unit.
     *
     * @param last its latest reading
     * @param noise the standard deviation of its noise; at least that of the training data
     * @param offset how much too high it reads, which is taken off its readings
     * @param offsetError the standard error of the offset; both are zero for a sensor that is taken to be true
     * @param modelError the deviation of the model's own error, below which a fault cannot be told from that
     */
    public record Sensor(Measurement last, double noise, double offset, double offsetError, double modelError) {
        private static final double CLEAR = 3;

        /** Whether the offset is clearly not zero, nor an error of the model. */
        public boolean hasOffset() {
            return Math.abs(offset) > CLEAR * Math.hypot(offsetError, modelError);
        }

        /** Whether the noise is clearly above the model's error. */
        public boolean isNoisy() {
            return noise > CLEAR * modelError;
        }
    }
}
