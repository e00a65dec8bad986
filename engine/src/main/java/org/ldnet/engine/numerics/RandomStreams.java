package org.ldnet.engine.numerics;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** Random streams keyed by seed, purpose and number, so that no draw depends on what else was drawn. */
public enum RandomStreams {
    MEMBER(1),
    FOLDS(2),
    POINTS(3),
    CHECK(4),
    PLAN(5);

    private final int key;

    RandomStreams(int key) {
        this.key = key;
    }

    public RandomGenerator open(long seed, int number) {
        return new MersenneTwister(new int[] {(int) (seed >> 32), (int) seed, key, number});
    }
}
