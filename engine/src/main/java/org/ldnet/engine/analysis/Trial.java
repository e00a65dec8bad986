package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.model.domain.ForecastErrors;

/**
 * A stretch of a typical run, with its true inputs and with those that the user would give.
 *
 * @param group the number of its case of unknown inputs
 * @param clocks the times at which the sensors are read, on the piece's clock
 * @param settling how many of the first times do not count
 */
record Trial(int group, Piece piece, List<Signal> actual, List<Signal> assumed, double[] clocks, int settling) {
    /** The filter waits for a few readings to agree, and its errors until then may outweigh all later ones. */
    private static final int FIRST_SCORED = 4;

    private static final int LATER_SCORED = 10;

    Trial with(int signal, Signal truth, double usual) {
        List<Signal> newActual = new ArrayList<>(actual);
        List<Signal> newAssumed = new ArrayList<>(assumed);
        newActual.set(signal, truth);
        newAssumed.set(signal, Signal.constant(usual));
        return new Trial(group, piece, newActual, newAssumed, clocks, settling);
    }

    /** The numbers of the times at which errors are taken. Each also stands for those since the one before it. */
    int[] scored() {
        int later = Math.min(clocks.length, settling + FIRST_SCORED);
        int count = Math.min(LATER_SCORED, clocks.length - later);
        return IntStream.concat(
                        IntStream.range(settling, later),
                        IntStream.rangeClosed(1, count).map(i -> later + i * (clocks.length - later) / count - 1))
                .toArray();
    }

    /** The run from which the model's error model measures the real system's departures. */
    Simulation truth(Model model) {
        double damping = model.diagnostics().forecasts().damping();
        List<Signal> felt = actual.stream()
                .map(input -> damping == 0 ? input : ForecastErrors.damped(input, damping, model.timeStep(), end()))
                .toList();
        return piece.simulate(model, felt, end());
    }

    /** The prediction without readings. */
    Simulation guess(Model model) {
        return piece.simulate(model, assumed, end());
    }

    private double end() {
        return clocks[clocks.length - 1];
    }
}
