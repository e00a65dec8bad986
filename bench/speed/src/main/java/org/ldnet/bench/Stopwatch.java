package org.ldnet.bench;

import java.util.Map;

/** Wall time, and the processor time of the whole process, which includes Java's compiler. */
final class Stopwatch {
    private double wall = -wallNow();
    private double processor = -processorNow();

    void stop() {
        wall += wallNow();
        processor += processorNow();
    }

    /** A result of the race, once it has stopped. */
    Map<String, Double> with(double error) {
        return Map.of("seconds", wall, "processor_seconds", processor, "error", error);
    }

    private static double wallNow() {
        return System.nanoTime() / 1e9;
    }

    private static double processorNow() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }
}
