package org.ldnet.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.model.baseline.Cell;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.model.baseline.Perceptron;
import org.ldnet.engine.model.baseline.Reduced;
import org.ldnet.engine.model.baseline.ReducedForm;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.numerics.linalg.Backend;

/** The response of a baseline. It decodes a whole field for each time, in plain Java. */
final class ReducedResponse implements Response {
    private final Reduced reduced;
    private final ReducedForm form;
    private final long firstStep;
    private final int steps;
    private final int size;
    private final double[] states;

    ReducedResponse(Reduced reduced, Sample sample, double horizon, Model.@Nullable State from) {
        this.reduced = reduced;
        form = reduced.form();
        firstStep = from == null ? 0 : from.step();
        steps = Architecture.steps(horizon, form.dt(), firstStep);
        size = form.cell().stateSize();
        states = new double[(steps + 1) * size];
        double[] state = from == null ? new double[size] : from.values();
        System.arraycopy(state, 0, states, 0, size);
        Cell.Stepper cell = form.cell().bind(reduced.weights(), Backend.JAVA);
        for (int step = 0; step < steps; step++) {
            state = cell.step(state, form.inputs(sample.inputs(), firstStep + step), 1)
                    .values();
            System.arraycopy(state, 0, states, (step + 1) * size, size);
        }
    }

    @Override
    public double[][] states() {
        return new double[][] {states};
    }

    @Override
    public int steps() {
        return steps;
    }

    @Override
    public long bytes() {
        return 8L * states.length;
    }

    @Override
    public double[][] evaluate(double[] times, double[][] coordinates, int count, double[][] squares) {
        Perceptron decoder = new Perceptron(form.decoder(), reduced.weights(), Backend.JAVA);
        FixedPoints mesh = form.mesh();
        List<Domain.Column> outputs = form.domain().outputs();
        double[][] values = new double[outputs.size()][count];
        double[] field = {};
        for (int i = 0; i < count; i++) {
            if (i == 0 || times[i] != times[i - 1]) {
                double[] code = Simulation.between(states, size, form.latent(), times[i] / form.dt() - firstStep);
                field = decoder.forward(code, 1).values();
            }
            FixedPoints.Stencil stencil = mesh.stencil(
                    FixedPoints.point(coordinates, i), form.domain().axes());
            for (int output = 0; output < values.length; output++) {
                double scaled = 0;
                for (int k = 0; k < stencil.points().length; k++) {
                    scaled += stencil.weights()[k] * field[output * mesh.size() + stencil.points()[k]];
                }
                values[output][i] =
                        outputs.get(output).center() + outputs.get(output).width() * scaled;
                if (squares.length > 0) {
                    squares[output][i] += values[output][i] * values[output][i];
                }
            }
        }
        return values;
    }
}
