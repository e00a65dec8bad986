package org.ldnet.engine.selection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Estimates the seconds that a training still takes: the stages that are planned, each at what its entry's last one took. The
 * constants are typical of recorded trainings. Only the display reads it.
 */
final class Outlook {
    /** The verdict takes this share of the time before it. */
    static final double VERDICT = 0.05;

    /** A path usually has so many stages at the first rung, and goes on for so many more. */
    private static final int FIRST_STAGES = 4;

    private static final int FURTHER_STAGES = 2;

    /** The mean and its steps on all samples cost so many of the leader's stages, as long as those are short. */
    private static final double FINAL_STAGES = 15;

    private static final double SHORT_STAGES = 8;

    /** The rows not yet asked take up to this multiple of the time so far. Later rows seldom apply, hence the power. */
    private static final double ROWS = 1.4;

    private static final double ROWS_POWER = 6;

    private final Map<Entry, Double> stageSeconds = new HashMap<>();
    private double unasked;

    /** Notes the share of a portfolio's rows that has yet to be asked. */
    void unasked(double share) {
        unasked = share;
    }

    /** Notes an entry's part in the time of a round. A first stage is longer, and has the start in it. */
    void measure(Entry entry, double seconds) {
        stageSeconds.put(entry, entry.stages() > 1 ? seconds : seconds / 2);
    }

    /**
     * Infinite until a stage has been measured.
     *
     * @param later the work after this race that is not its own, as a multiple of the time so far
     */
    double secondsLeft(Leaderboard board, double elapsed, double later, Race.Budget budget) {
        if (stageSeconds.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        List<Entry> running = board.entries().stream()
                .filter(entry -> entry.isRunning() && entry.steps() < budget.steps())
                .toList();
        double left = elapsed * (VERDICT + later + ROWS * Math.pow(unasked, ROWS_POWER));
        for (Entry entry : running) {
            int stages = Math.max(0, FIRST_STAGES - entry.stages()) + (budget.patient() ? 2 : 1) * FURTHER_STAGES;
            left += stages * stageSeconds.getOrDefault(entry, 0.0);
        }
        Optional<Entry> leader = board.leader()
                .map(Stage::entry)
                .filter(entry -> !entry.candidate().isDirect() && entry.steps() < budget.steps());
        return left
                + leader.map(entry -> FINAL_STAGES
                                * Math.min(1, SHORT_STAGES / entry.stages())
                                * stageSeconds.getOrDefault(entry, 0.0))
                        .orElse(0.0);
    }
}
