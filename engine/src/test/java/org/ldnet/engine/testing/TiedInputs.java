package org.ldnet.engine.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Roles;
import org.ldnet.engine.data.SampleReader;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.data.TestTables;
import org.ldnet.engine.model.Model;

/** Runs of a heater whose fan follows its power, which goes from 10 to 40. The room's temperature is free. */
public final class TiedInputs {
    public static final Roles ROLES = Roles.builder()
            .sample("run")
            .time("t")
            .inputs(List.of("room", "p", "fan"))
            .outputs(List.of("y"))
            .build();

    /** From 10 to 40, and 17.5 at a power of 25. */
    public static final DoubleUnaryOperator CURVE = p -> 10 + (p - 10) * (p - 10) / 30;

    private TiedInputs() {}

    /** A run for each setting of the room, the power and the fan. */
    public static Table table(double[]... settings) {
        List<String> lines = new ArrayList<>(List.of("run,t,room,p,fan,y"));
        for (int run = 0; run < settings.length; run++) {
            double[] u = settings[run];
            for (int t = 0; t < 10; t++) {
                double y = 20 + (u[0] - 20 + 2 * u[1] / (1 + u[2] / 100)) * (1 - Math.exp(-t / 3.0));
                lines.add("r%s,%s,%s,%s,%s,%s".formatted(run, t, u[0], u[1], u[2], y));
            }
        }
        return TestTables.of("runs", lines.toArray(String[]::new));
    }

    public static Samples samples(DoubleUnaryOperator fan) {
        double[][] settings = IntStream.range(0, 11)
                .mapToObj(k -> new double[] {15 + k * 7 % 11, 10 + 3 * k, fan.applyAsDouble(10 + 3 * k)})
                .toArray(double[][]::new);
        return SampleReader.read(table(settings), null, ROLES);
    }

    /** With random weights, and a fan on the {@link #CURVE}. */
    public static Model model() {
        return RandomModel.of(new Random(1), samples(CURVE), "dt=1").model();
    }
}
