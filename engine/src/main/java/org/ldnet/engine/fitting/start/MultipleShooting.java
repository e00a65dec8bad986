package org.ldnet.engine.fitting.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.random.RandomGenerator;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.split.Subsets;
import org.ldnet.engine.fitting.loss.Criterion;
import org.ldnet.engine.fitting.loss.Sampler;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.ode.Forcing;

/** Cuts samples into pieces that each start from an estimate of their states. A short piece has no far local minima. */
final class MultipleShooting {
    private static final int MOST = 512;

    /** In all pieces together. */
    private static final int MOST_STEPS = 8000;

    /** Pieces overlap, so large frames are thinned to this many rows in all. */
    private static final int MOST_ROWS = 200_000;

    private MultipleShooting() {}

    /**
     * Pieces of this many steps, drawn evenly. With no steps, each is a single step's first frame.
     *
     * @param states {@code [sample][step][state]}; NaN where they are not known
     */
    static Sampler of(
            Criterion criterion, List<Sample> samples, List<double[][]> states, int length, RandomGenerator random) {
        Architecture form = criterion.architecture();
        double dt = form.ode().dt();
        int stride = Math.max(1, length / 2);
        List<int[]> starts = new ArrayList<>();
        for (int s = 0; s < samples.size(); s++) {
            for (int step = 0; step < states.get(s).length; step += stride) {
                Sample sample = samples.get(s);
                int from = frameAt(sample, (step - 1e-9) * dt);
                int to = frameAt(sample, (step + length + 1 - 1e-9) * dt);
                if (to > from && (step == 0 || !Double.isNaN(states.get(s)[step][0]))) {
                    starts.add(new int[] {s, step, from, length == 0 ? from + 1 : to});
                }
            }
        }
        IdentityHashMap<Sample, Forcing> forcings = new IdentityHashMap<>();
        List<Sample> pieces = new ArrayList<>();
        int count = Math.min(starts.size(), Math.min(MOST, Math.max(8, MOST_STEPS / (length + 1))));
        for (int index : Sampler.spread(starts.size(), count, random)) {
            int[] start = starts.get(index);
            Sample sample = samples.get(start[0]);
            Sample piece = Subsets.points(
                    Subsets.frames(sample, start[2], start[3]),
                    Math.max(1, MOST_ROWS / count / (start[3] - start[2])),
                    random);
            pieces.add(piece);
            forcings.put(
                    piece,
                    start[1] == 0
                            ? form.forcing(sample, piece.horizon())
                            : form.forcing(
                                    sample,
                                    piece.horizon(),
                                    start[1],
                                    Forcing.Start.at(states.get(start[0])[start[1]])));
        }
        return new Sampler(criterion, pieces, piece -> Objects.requireNonNull(forcings.get(piece)), pieces.size());
    }

    /** The first frame at or after a time. */
    private static int frameAt(Sample sample, double time) {
        int found = Arrays.binarySearch(sample.times(), time);
        return found >= 0 ? found : -found - 1;
    }
}
