package org.ldnet.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ldnet.engine.numerics.kernel.BlockNetwork;
import org.ldnet.engine.numerics.kernel.Layers;
import org.ldnet.engine.numerics.kernel.Tanh;
import org.ldnet.engine.numerics.kernel.WeightSums;
import org.ldnet.engine.numerics.linalg.Backend;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One square layer on one block of points. An operation is a floating-point one, except for tanh, where it is a value. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBench {
    /** As in the paper's cavity. */
    private static final int WIDTH = 28;

    private static final int FLOPS = 2 * WIDTH * WIDTH * BlockNetwork.BLOCK;

    private final Layers layers = new Layers(WIDTH, List.of(), WIDTH, 0);
    private final double[] weights = new Random(1).doubles(layers.end(), -1, 1).toArray();
    private final double[] gradient = new double[weights.length];
    private final double[] values = new double[WIDTH * BlockNetwork.BLOCK];
    private final WeightSums sums = Backend.best().weightSums();
    private BlockNetwork network = new BlockNetwork(layers, BlockNetwork.BLOCK);

    /** A new workspace each time, as the engine makes one after each garbage collection. */
    @Setup(Level.Iteration)
    public void fill() {
        network = new BlockNetwork(layers, BlockNetwork.BLOCK);
        Random random = new Random(1);
        for (double[][] rows : List.of(network.inputs(), network.seeds(), new double[][] {values})) {
            for (double[] row : rows) {
                Arrays.setAll(row, i -> random.nextGaussian());
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(FLOPS)
    public void forward() {
        network.forward(weights, BlockNetwork.BLOCK);
    }

    @Benchmark
    @OperationsPerInvocation(FLOPS)
    public void backward() {
        network.backward(weights, WIDTH, BlockNetwork.BLOCK);
    }

    @Benchmark
    @OperationsPerInvocation(FLOPS)
    public void weightGradient() {
        network.addGradient(gradient, BlockNetwork.BLOCK, sums);
    }

    @Benchmark
    @OperationsPerInvocation(WIDTH * BlockNetwork.BLOCK)
    public void tanh() {
        Tanh.apply(values, values.length);
    }
}
