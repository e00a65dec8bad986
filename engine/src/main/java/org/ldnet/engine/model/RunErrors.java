package org.ldnet.engine.model;

import org.ldnet.engine.data.Api;

/**
 * How far one output of a held-out run on a mesh was missed where that matters most, in the output's unit. Its fields' names are stored.
 *
 * @param largest the largest error at any node and time
 * @param peak the run's greatest value
 * @param predictedPeak the greatest value that was predicted for it, wherever and whenever
 */
@Api
public record RunErrors(String sample, String output, double largest, double peak, double predictedPeak) {
    /** Negative if the peak is predicted too low. */
    public double peakError() {
        return predictedPeak - peak;
    }
}
