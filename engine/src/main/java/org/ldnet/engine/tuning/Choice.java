package org.ldnet.engine.tuning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Picks the candidates whose mean becomes the model. The first candidate is the defaults. */
final class Choice {
    static final List<Integer> DEFAULTS = List.of(0);

    /** The share of the RMSE that a further candidate may leave, since its members make prediction slower. */
    private static final double GAIN = 0.99;

    private Choice() {}

    /**
     * Adds candidates to the best one while they gain. If the defaults are not clearly beaten by that mean, nor by the more
     * cautious one that has them too, they stay alone.
     *
     * @param fitTogether whether some candidates can be one model
     * @return their places, the best on its own first
     */
    static List<Integer> of(PairedErrors errors, int candidates, Predicate<List<Integer>> fitTogether) {
        List<Integer> chosen = List.of();
        while (true) {
            List<Integer> now = chosen;
            Optional<List<Integer>> larger = IntStream.range(0, candidates)
                    .filter(next -> !now.contains(next))
                    .mapToObj(next -> with(now, next))
                    .filter(some ->
                            now.isEmpty() || (fitTogether.test(some) && errors.rmse(some) < GAIN * errors.rmse(now)))
                    .min(Comparator.comparingDouble(errors::rmse));
            if (larger.isEmpty()) {
                break;
            }
            chosen = larger.get();
        }
        return Stream.of(chosen, chosen.contains(0) ? chosen : with(chosen, 0))
                .filter(some -> (some.size() == 1 || fitTogether.test(some)) && errors.clearlyBeatsFirst(some))
                .findFirst()
                .orElse(DEFAULTS);
    }

    private static List<Integer> with(List<Integer> some, int next) {
        List<Integer> more = new ArrayList<>(some);
        more.add(next);
        return more;
    }
}
