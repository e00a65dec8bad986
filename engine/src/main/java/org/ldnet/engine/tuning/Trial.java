package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One choice of hyperparameters, and how far it has come. Only the search's own thread touches it. */
final class Trial {
    /** From 1. */
    final int number;

    /** As in {@link Job#values}. */
    final Map<String, Double> proposed;

    boolean running;

    private final List<Double> scores = new ArrayList<>();
    private Map<String, Double> values;
    private List<String> models = List.of();
    private List<String> bestModels = List.of();
    private @Nullable String failure;
    private double seconds;
    private double scoredAt = Double.NaN;

    Trial(int number, Map<String, Double> proposed) {
        this.number = number;
        this.proposed = proposed;
        values = proposed;
    }

    /** {@code elapsed} is the search's clock, in seconds. */
    void record(JobResult outcome, double elapsed) {
        if (outcome.rung() != rungs() || failure != null) {
            throw new IllegalArgumentException("trial " + number + " cannot be on rung " + outcome.rung());
        }
        running = false;
        seconds += outcome.seconds();
        models = List.copyOf(outcome.models());
        failure = outcome.failure();
        if (failure != null || scores.isEmpty() || outcome.score() < score()) {
            scoredAt = elapsed;
            bestModels = models;
        }
        if (failure == null) {
            values = Map.copyOf(outcome.values());
            scores.add(outcome.score());
        }
    }

    /** The number of rungs that it has a score on. */
    int rungs() {
        return scores.size();
    }

    boolean hasScore() {
        return failure == null && !scores.isEmpty();
    }

    /** The least error on any rung; NaN if it has none, or has failed since. */
    double score() {
        return hasScore() ? scoreUpTo(rungs() - 1) : Double.NaN;
    }

    double scoreUpTo(int rung) {
        return IntStream.rangeClosed(0, rung).mapToDouble(scores::get).min().orElseThrow();
    }

    int bestRung() {
        return scores.indexOf(score());
    }

    Map<String, Double> values() {
        return values;
    }

    /** Each fold's model on the highest rung, from which the next rung goes on. */
    List<String> models() {
        return models;
    }

    /** Each fold's model on the rung that has the trial's score. */
    List<String> bestModels() {
        return bestModels;
    }

    @Nullable
    String failure() {
        return failure;
    }

    double seconds() {
        return seconds;
    }

    /** The search's clock when it reached its score, or failed. */
    double scoredAt() {
        return scoredAt;
    }
}
