package org.ldnet.engine.model.ode;

import java.util.List;
import org.ldnet.engine.numerics.kernel.WeightSums;

/** An {@link Adjoint} for few states or few runs. It takes one run at a time, with its steps in the lanes. */
final class TimeAdjoint {
    private final Ode ode;
    private final StepJacobians stretch;
    private final Block field;

    TimeAdjoint(Ode ode) {
        this.ode = ode;
        stretch = new StepJacobians(ode);
        field = ode.field().block(StepJacobians.STAGES);
    }

    void addGradient(
            double[] weights, List<Trajectory> paths, List<double[]> direct, double[] gradient, WeightSums sums) {
        field.prepare(weights);
        for (int run = 0; run < paths.size(); run++) {
            Forcing forcing = paths.get(run).forcing();
            double[] byState = new double[ode.states()];
            for (int end = forcing.steps; end > 0; end -= stretch.steps) {
                int first = Math.max(0, end - stretch.steps);
                int count = (end - first) * ode.scheme().stages();
                stretch.gather(paths.get(run), first, count, field.arguments());
                field.evaluate(weights, count);
                for (int a = 0; a < byState.length; a++) {
                    stretch.differentiate(a, field, weights, count);
                }
                carryBack(byState, direct.get(run), first, end);
                field.pullBack(weights, 0, count);
                field.addGradient(gradient, count, sums);
            }
            for (int a = 0; a < byState.length; a++) {
                ode.addStartGradient(forcing, a, byState[a] + direct.get(run)[a], gradient);
            }
        }
    }

    private void carryBack(double[] byState, double[] direct, int first, int end) {
        double[][] seeds = field.seeds();
        for (int step = end - 1; step >= first; step--) {
            for (int a = 0; a < byState.length; a++) {
                byState[a] += direct[(step + 1) * byState.length + a];
            }
            stretch.stepBack(step - first, byState, seeds);
        }
    }
}
