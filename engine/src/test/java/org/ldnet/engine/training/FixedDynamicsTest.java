package org.ldnet.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ldnet.engine.settings.TrainingSettings.FIND_LAGS;
import static org.ldnet.engine.settings.TrainingSettings.FIND_MODES;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;
import org.ldnet.engine.model.Standing;
import org.ldnet.engine.settings.TrainingSettings;
import org.ldnet.engine.testing.Fields;
import org.ldnet.engine.testing.Oracle;
import org.ldnet.engine.testing.Settings;

/** The defaults fit many modes and stores in closed form. */
class FixedDynamicsTest {
    private static final TrainingSettings LINEAR = Settings.of("method=linear");

    private static Samples runs(
            int count, long seed, Function<Random, double[]> input, UnaryOperator<double[]> system) {
        Random random = new Random(seed);
        Roles roles = Roles.builder()
                .sample("run")
                .time("t")
                .inputs(List.of("u"))
                .outputs(List.of("y"))
                .build();
        List<Sample> list = new ArrayList<>();
        for (int run = 0; run < count; run++) {
            double[] u = input.apply(random);
            double[] times = Oracle.vector(u.length, t -> t);
            list.add(new Sample(
                    "r" + run,
                    0,
                    List.of(new Signal(times, u, false)),
                    times,
                    MathArrays.natural(u.length + 1),
                    new double[0][],
                    new double[][] {system.apply(u)}));
        }
        return new Samples(Encoding.of(roles), list, List.of());
    }

    /** Ten modes ring, which takes twenty states. The output's deviation is about 10. */
    private static Samples ringing(int count, long seed) {
        return runs(count, seed, random -> Oracle.vector(700, t -> random.nextGaussian()), u -> {
            double[] y = new double[u.length];
            for (int mode = 1; mode <= 10; mode++) {
                double[] x = new double[u.length + 1];
                for (int t = 1; t < u.length; t++) {
                    x[t + 1] = 1.94 * Math.cos(0.27 * mode) * x[t] - 0.97 * 0.97 * x[t - 1] + u[t - 1];
                    y[t] += Math.sin(0.27 * mode) * x[t + 1];
                }
            }
            return y;
        });
    }

    /** Stores that fall from 4 by about 1 in a run, and differ by 3% in size. */
    private static Samples draining(int count, long seed, double swing) {
        Random sizes = new Random(seed);
        return runs(
                count,
                seed,
                random -> {
                    double level = 0.5 + random.nextDouble();
                    return Oracle.vector(200, t -> level + swing * random.nextGaussian());
                },
                u -> {
                    double[] y = new double[u.length];
                    double size = 400 * (1 + 0.03 * sizes.nextGaussian());
                    double drawn = 0;
                    for (int t = 0; t < u.length; t++) {
                        drawn += t == 0 ? 0 : (u[t - 1] + u[t]) / size;
                        y[t] = 4 - drawn + 0.4 * Math.sin(3 * drawn) - 0.05 * u[t];
                    }
                    return y;
                });
    }

    private static List<String> tried(Model model) {
        return model.verdict().orElseThrow().leaderboard().stream()
                .map(Standing::candidate)
                .toList();
    }

    @Test
    void manyModesGetTheirStatesAndSurviveTheFile() {
        Model model = new Learner(LINEAR).train(ringing(4, 1)).model();
        assertThat(model.latentStates()).isBetween(20, 24);
        Model read = ModelFile.fromBytes(ModelFile.toBytes(model), "stored");
        assertThat(Fields.rmse(read, ringing(2, 2), 0)).isLessThan(0.05);
    }

    @Test
    void aGivenNumberOfStatesIsKeptAndDoesNotCollapse() {
        Model model = new Learner(Settings.of("method=linear latent=28"))
                .train(ringing(4, 1))
                .model();
        assertThat(model.latentStates()).isEqualTo(28);
        assertThat(Fields.rmse(model, ringing(2, 2), 0)).isLessThan(0.05);
    }

    @Test
    void aStoreIsReadFromItsRunningTotalAndStandsStillInAPause() {
        Model model = new Learner(Settings.of("iterations=20 threads=1"))
                .train(draining(8, 1, 1))
                .model();
        assertThat(tried(model)).anyMatch(name -> name.startsWith("Fixed lags and running totals, read by a network"));
        double[] paused = model.simulate(List.of(Signal.constant(0)), 2000)
                .evaluate(new double[] {0, 2000}, new double[0][], 2)[0];
        assertThat(paused[1]).isCloseTo(paused[0], within(1e-9));
        assertThat(Fields.rmse(model, draining(4, 2, 0), 0)).isLessThan(0.05);
    }

    @Test
    void eachSearchCanBeTurnedOff() {
        Samples samples = draining(4, 1, 1);
        assertThat(tried(new Learner(LINEAR.with(FIND_MODES, false))
                        .train(samples)
                        .model()))
                .noneMatch(name -> name.contains("many modes"))
                .anyMatch(name -> name.contains("Fixed lags"));
        assertThat(tried(new Learner(LINEAR.with(FIND_LAGS, false))
                        .train(samples)
                        .model()))
                .anyMatch(name -> name.contains("many modes"))
                .noneMatch(name -> name.contains("Fixed lags"));
    }
}
