package org.ldnet.engine.tuning;

import java.util.List;
import java.util.Map;

/**
 * One trial's training up to one rung, on every fold. Its fields' names are sent to Spark.
 *
 * @param values by {@link Hyperparameter#key}; none for the first trial, which has the form of the defaults; others keep that where they have no value
 * @param iterations the steps to add
 * @param secondsPerFold a time limit; 0 for none
 * @param models each fold's model file from the rung below, in Base64; none on the first rung
 */
record Job(
        int trial, int rung, Map<String, Double> values, int iterations, double secondsPerFold, List<String> models) {}
