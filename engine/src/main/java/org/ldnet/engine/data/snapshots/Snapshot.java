package org.ldnet.engine.data.snapshots;

/**
 * One sample's fields at one time, as coefficients of a table of modes. The other arrays have an entry for each output.
 *
 * @param time the table's own
 * @param residuals the mean square over the nodes that the modes leave out
 * @param peaks the greatest value, as it was read
 */
public record Snapshot(String sample, double time, double[] coefficients, double[] residuals, double[] peaks) {}
