package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.fitting.Candidate;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.ModelSpec;
import org.ldnet.engine.model.dynamics.DynamicsTerm;
import org.ldnet.engine.model.ode.Algebra;
import org.ldnet.engine.model.ode.Block;
import org.ldnet.engine.model.ode.VectorField;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.onnx.Exported;
import org.ldnet.engine.selection.Portfolio;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;
import org.ldnet.engine.testing.Systems;

/** A kind of model that the engine has never seen needs one row and one class to be raced, stored and exported. */
class NewCandidateTest {
    /** The class. */
    public static final class Cubic implements DynamicsTerm {
        @Override
        public String key() {
            return "cubic";
        }

        @Override
        public VectorField field(int states, int inputs, int firstWeight, String detail) {
            return new CubicSpring();
        }
    }

    /** ds/dt = a u - b s - s^3 for one state and one input, as the first term. */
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
                    addLaneGradients(gradient, 0, count);
                }

                @Override
                public void addLaneGradients(double[] gradient, int from, int to) {
                    IntStream.range(from, to).forEach(lane -> {
                        gradient[0] += seeds[0][lane] * u[lane];
                        gradient[1] -= seeds[0][lane] * s[lane];
                    });
                }
            };
        }

        @Override
        public <T> T express(Algebra<T> algebra, T s, T u) {
            T stiffness = algebra.plus(algebra.weights(1, 1), algebra.times(s, s));
            return algebra.minus(algebra.times(algebra.weights(0, 1), u), algebra.times(stiffness, s));
        }
    }

    private static List<Sample> runs(int count, int seed) {
        Random random = new Random(seed);
        Systems.Slope hardening = (s, u) -> new double[] {(2 * u[0] - 0.2 * s[0] - Math.pow(s[0], 3)) / 10, 0};
        return IntStream.range(0, count)
                .mapToObj(i -> Systems.run("run" + i, hardening, List.of(Systems.noise(random, 60, 20)), 60))
                .toList();
    }

    @Test
    void itIsRacedSavedLoadedAndExported(@TempDir Path folder) throws Exception {
        Portfolio.Row row = new Portfolio.Row(survey -> List.of(new Candidate(
                "Cubic spring", new ModelSpec(survey.specs().first().settings(), List.of("cubic")))));
        TrainingSettings settings = Settings.of(
                "latent=1 dynamics=1 reconstruction=2 dt=1 dt-ref=10 integrator=rk4 leak=no direct-inputs=no iterations=60");
        Model trained =
                new Learner(settings).racing(row).train(Systems.of(runs(8, 1))).model();
        ModelFile.write(trained, folder.resolve("cubic.ldnet"));
        Model model = ModelFile.read(folder.resolve("cubic.ldnet"));
        Sample test = runs(1, 2).get(0);

        assertThat(model.verdict().orElseThrow().leaderboard().get(1).candidate())
                .startsWith("Cubic spring");
        assertThat(model.networks().get(0).architecture().spec().terms()).containsExactly("cubic");
        assertThat(Systems.relativeError(model, test)).isLessThan(0.02);
        assertThat(model.predict(test)).isEqualTo(trained.predict(test));
        try (Exported exported = new Exported(model)) {
            assertThat(exported.run(test)).containsExactly(model.predict(test)[0], within(1e-10));
        }
    }
}
