package org.ldnet.engine.analysis.monitor;

import java.nio.DoubleBuffer;
import java.util.stream.DoubleStream;
import org.ldnet.engine.model.domain.ErrorModel;
import org.ldnet.engine.prediction.PredictedReading;

/**
 * What inputs outside training leave behind in the model's states. While they last, the largest residual is noted. After
 * them a residual of that size is no event, and the allowance falls as the residuals do.
 */
final class Allowance {
    /** For how many time steps after such inputs their effect may still be arriving. */
    private static final int SETTLING = 3;

    /** The effect may yet grow by this factor. */
    private static final double GROWTH = 2;

    /** It falls no faster than the model's errors fade, and at most this many times slower. */
    private static final double SLOWEST = 8;

    private final double step;
    private final double fading;
    private double time = PredictedReading.NEVER;
    private double doubted = PredictedReading.NEVER;
    private double size;

    Allowance(ErrorModel errors, double step) {
        this.step = step;
        double slow = errors.persistent() > 0 ? errors.variances()[1] / errors.persistent() : 0;
        fading = (1 - slow) * errors.times()[0] + slow * errors.times()[1];
    }

    /** Takes one time's largest residual, and says whether the readings of that time can be judged. */
    boolean admits(double now, double lastDoubted, double largest) {
        boolean settled = lastDoubted <= doubted && now - doubted > (SETTLING + 0.5) * step;
        double fall = (now - time) / fading;
        size = Math.max(size * Math.exp(-fall), Math.min(size * Math.exp(-fall / SLOWEST), largest));
        // Inputs that strayed since the last readings leave only their effect to be seen, unless that was long ago.
        if (!settled && now - Math.max(doubted, lastDoubted) < SLOWEST * fading + SETTLING * step) {
            size = Math.max(size, largest);
        } else {
            settled = true;
        }
        doubted = Math.max(doubted, lastDoubted);
        time = now;
        return settled;
    }

    double size() {
        return GROWTH * size;
    }

    void write(DoubleStream.Builder out) {
        out.add(time).add(doubted).add(size);
    }

    void read(DoubleBuffer in) {
        time = in.get();
        doubted = in.get();
        size = in.get();
    }
}
