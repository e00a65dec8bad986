package org.ldnet.engine.fitting.direct;

import java.util.Optional;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.model.Member;
import org.ldnet.engine.numerics.kernel.Workers;

/** One model on some samples, in stages. Between two stages it keeps nothing but the member. */
public interface DirectFit {
    /** What a stage counts as in a race, which measures work in steps of Levenberg-Marquardt. */
    int STEPS_PER_STAGE = 4;

    /** A member, with each output's squared NRMSE on the samples. */
    record Result(Member member, double[] errors) {
        public double nrmse() {
            return Math.sqrt(StatUtils.sum(errors));
        }
    }

    /**
     * Runs a stage; empty if the states blow up.
     *
     * @param from the member after the stage before, fitted to the same samples; null for the first
     * @param stage counted from 0
     */
    Optional<Result> advance(@Nullable Member from, int stage, RandomGenerator random, Workers workers);
}
