package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.split.Fold;
import org.ldnet.engine.fitting.MemberFit;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.numerics.kernel.Workers;
import org.ldnet.engine.onnx.Exported;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** A vector field that the engine has never seen needs one class to be trained, to predict and to be exported. */
class NewVectorFieldTest {
    /** ds/dt = a u - b s - s^3 for one state and one input. */
    private record CubicSpring() implements VectorField {
        @Override
        public List<Layers> layers() {
            return List.of(new Layers(1, List.of(), 1, 0));
        }

        @Override
        public Block block(int lanes) {
            double[][] arguments = new double[2][lanes];
            double[][] seeds = new double[1][lanes];
            double[] s = arguments[0];
            double[] u = arguments[1];
            return new Block() {
                @Override
                public double[][] arguments() {
                    return arguments;
                }

                @Override
                public double[][] evaluate(double[] w, int count) {
                    return new double[][] {Oracle.vector(count, i -> w[0] * u[i] - w[1] * s[i] - s[i] * s[i] * s[i])};
                }

                @Override
                public double[][] seeds() {
                    return seeds;
                }

                @Override
                public double[][] pullBack(double[] w, int wanted, int count) {
                    return new double[][] {
                        Oracle.vector(count, i -> -seeds[0][i] * (w[1] + 3 * s[i] * s[i])),
                        Oracle.vector(count, i -> seeds[0][i] * w[0])
                    };
                }

                @Override
                public void addGradient(double[] gradient, int count, WeightSums sums) {
                    IntStream.range(0, count).forEach(lane -> addLaneGradient(gradient, lane));
                }

                @Override
                public void addLaneGradient(double[] gradient, int lane) {
                    gradient[0] += seeds[0][lane] * u[lane];
                    gradient[1] -= seeds[0][lane] * s[lane];
                }
            };
        }

        @Override
        public <T> T express(Algebra<T> algebra, T s, T u) {
            T stiffness = algebra.plus(algebra.weights(1, 1), algebra.times(s, s));
            return algebra.minus(algebra.times(algebra.weights(0, 1), u), algebra.times(stiffness, s));
        }
    }

    @Test
    void trainsPredictsAndExports() throws Exception {
        Samples training = Fields.waves(12, 1);
        Samples test = Fields.waves(4, 2);
        TrainingSettings settings =
                Settings.of("latent=1 reconstruction=8 dt=0.1 dt-ref=1 integrator=rk4 direct-inputs=no"
                        + " average-inputs=yes shared-range=no graded-penalty=no alpha=1e-7");
        Normalization scales = Normalization.fit(training, Normalization.Method.MIN_MAX);
        Architecture form = new Architecture(settings, Domain.of(training, scales), new CubicSpring());

        Model model;
        try (Workers workers = new Workers(1, () -> false);
                MemberFit fit = new MemberFit(form, null, new Fold(training.list(), List.of()), 0, 1e-7, workers)) {
            IntStream.range(0, 40).forEach(step -> fit.step());
            model = new Model(training.encoding(), scales, settings, List.of(fit.member()));
        }

        assertThat(model.networks().get(0).architecture().stateWeights()).isEqualTo(2);
        assertThat(Fields.rmse(model, test, 0)).isLessThan(0.02);
        Sample sample = test.list().get(0);
        try (Exported exported = new Exported(model)) {
            assertThat(exported.run(sample)).containsExactly(model.predict(sample)[0], within(1e-10));
        }
    }
}
