package org.ldnet.engine.selection;

import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.RunCache;
import org.ldnet.engine.model.Simulation;

/** A model that was fitted to a fold's training side, and so can be scored on its held-out side. */
public record HeldOut(Model model, Fold fold) {
    /** The prediction for a held-out sample's rows, as {@code [output][row]}. A run's later part is forecast from its start. */
    public double[][] predict(Sample sample) {
        return predict(sample, new RunCache(Long.MAX_VALUE));
    }

    double[][] predict(Sample sample, RunCache cache) {
        return simulate(sample, cache).evaluate(times(sample), sample.coordinates(), sample.rows());
    }

    /** The same, with the members' variance. */
    public Simulation.Moments moments(Sample sample) {
        return simulate(sample, new RunCache(Long.MAX_VALUE))
                .moments(times(sample), sample.coordinates(), sample.rows());
    }

    /** The first row that is a prediction. Those before it were given to the model as its starting state. */
    public int firstScoredRow(Sample sample) {
        return model.startsFromObservations() && clockStart(sample) == sample.times()[0] ? sample.frameStart()[1] : 0;
    }

    private Simulation simulate(Sample sample, RunCache cache) {
        if (!model.startsFromObservations()) {
            return model.simulate(sample, sample.horizon(), cache);
        }
        Samples start = new Samples(model.encoding(), List.of(fold.startOf(sample)), List.of());
        return model.simulate(
                start.fromFirstObservations().list().get(0), sample.horizon() - clockStart(sample), cache);
    }

    private double[] times(Sample sample) {
        double start = clockStart(sample);
        return Arrays.stream(sample.rowTimes()).map(time -> time - start).toArray();
    }

    private double clockStart(Sample sample) {
        return model.startsFromObservations() ? fold.startOf(sample).times()[0] : 0;
    }
}
