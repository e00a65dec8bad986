package org.ldnet.engine.onnx;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import onnx.Onnx.ModelProto;
import onnx.Onnx.TensorProto;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.testing.Oracle;

/** A model's export, loaded in ONNX Runtime with its default optimisations. */
public final class Exported implements AutoCloseable {
    private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

    private final OrtSession session;

    public Exported(Model model) throws OrtException {
        this(OnnxExport.toBytes(model));
    }

    /** The runtime's Java binding cannot feed an input that has a default, so this takes the defaults out. */
    static Exported withoutDefaults(Model model) throws OrtException, IOException {
        ModelProto.Builder file = ModelProto.parseFrom(OnnxExport.toBytes(model)).toBuilder();
        List<TensorProto> constants = file.getGraph().getInitializerList().stream()
                .filter(constant -> !constant.getName().startsWith("first_"))
                .toList();
        file.getGraphBuilder().clearInitializer().addAllInitializer(constants);
        return new Exported(file.build().toByteArray());
    }

    private Exported(byte[] file) throws OrtException {
        RUNTIME.setTelemetry(false);
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            session = RUNTIME.createSession(file, options);
        }
    }

    Set<String> inputs() {
        return session.getInputNames();
    }

    Map<String, String> metadata() throws OrtException {
        return session.getMetadata().getCustomMetadata();
    }

    /** The predictions, row after row, for arrays of one or two dimensions. Those that the graph lacks are ignored. */
    double[] run(Map<String, Object> arrays) throws OrtException {
        Map<String, OnnxTensor> tensors = new HashMap<>();
        try {
            for (String name : inputs()) {
                Object array = arrays.get(name);
                if (array == null) {
                    continue;
                }
                tensors.put(
                        name,
                        array instanceof double[] vector
                                ? OnnxTensor.createTensor(
                                        RUNTIME, DoubleBuffer.wrap(vector), new long[] {vector.length})
                                : OnnxTensor.createTensor(RUNTIME, array));
            }
            try (OrtSession.Result result = session.run(tensors)) {
                DoubleBuffer buffer = ((OnnxTensor) result.get("predictions").orElseThrow()).getDoubleBuffer();
                double[] values = new double[buffer.remaining()];
                buffer.get(values);
                return values;
            }
        } finally {
            tensors.values().forEach(OnnxTensor::close);
        }
    }

    /** Each signal gets rows of its own, so the table of inputs is out of order and mostly NaN. */
    public double[] run(Sample sample) throws OrtException {
        if (!inputs().contains("times")) {
            double[][] given = new double[sample.rows()][];
            Arrays.fill(
                    given,
                    sample.inputs().stream().mapToDouble(input -> input.at(0)).toArray());
            return run(Map.of("input_values", given, "coordinates", rows(sample.coordinates(), sample.rows())));
        }
        double[] knots = sample.inputs().stream()
                .flatMapToDouble(signal -> Arrays.stream(signal.times()))
                .toArray();
        double[][] values = new double[knots.length][sample.inputs().size()];
        int row = 0;
        for (int i = 0; i < sample.inputs().size(); i++) {
            Signal signal = sample.inputs().get(i);
            for (double value : signal.values()) {
                Arrays.fill(values[row], Double.NaN);
                values[row++][i] = value;
            }
        }
        double[] times = new double[sample.rows()];
        for (int frame = 0; frame < sample.frames(); frame++) {
            Arrays.fill(times, sample.frameStart()[frame], times.length, sample.times()[frame]);
        }
        int first = sample.frameStart()[1];
        return run(Map.of(
                "start_time",
                new double[] {sample.origin()},
                "input_times",
                knots,
                "input_values",
                values,
                "times",
                times,
                "coordinates",
                rows(sample.coordinates(), times.length),
                "first_coordinates",
                rows(sample.coordinates(), first),
                "first_values",
                rows(sample.outputs(), first)));
    }

    static double[][] rows(double[][] columns, int count) {
        return IntStream.range(0, count)
                .mapToObj(row -> Oracle.row(columns, row))
                .toArray(double[][]::new);
    }

    @Override
    public void close() throws OrtException {
        session.close();
    }
}
