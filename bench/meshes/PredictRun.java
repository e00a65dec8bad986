import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.ModelFile;

/** Prints a model's number of modes, and the least of ten times from one run's inputs to its fields at all nodes. */
public final class PredictRun {
    private PredictRun() {}

    /** Takes the model of large.py's study, and the number of times. */
    public static void main(String[] arguments) {
        Model model = ModelFile.read(Path.of(arguments[0]));
        double[] times = IntStream.range(0, Integer.parseInt(arguments[1])).asDoubleStream().toArray();
        List<Signal> inputs = List.of(Signal.constant(1), Signal.constant(0.1));
        Sample run = new Sample("", 0, inputs, new double[0], new int[1], new double[2][0], new double[1][0]);
        double least = Double.POSITIVE_INFINITY;
        for (int trial = 0; trial < 10; trial++) {
            long start = System.nanoTime();
            float[][] fields = model.simulate(run, times[times.length - 1]).field(0, times);
            least = Math.min(least, 1e-9 * (System.nanoTime() - start));
            if (!Float.isFinite(fields[times.length - 1][0])) {
                throw new IllegalStateException("The prediction is not a number.");
            }
        }
        System.out.println(model.modes().orElseThrow().rank() + " " + least);
    }
}
