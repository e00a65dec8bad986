package org.ldnet.engine.onnx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import onnx.Onnx.AttributeProto;
import onnx.Onnx.GraphProto;
import onnx.Onnx.NodeProto;
import onnx.Onnx.TensorProto;
import onnx.Onnx.TensorProto.DataType;
import onnx.Onnx.TensorShapeProto;
import onnx.Onnx.TensorShapeProto.Dimension;
import onnx.Onnx.TypeProto;
import onnx.Onnx.ValueInfoProto;
import org.nd4j.shade.protobuf.ByteString;

/** An ONNX graph under construction. It makes up every inner name, so no name of the user's can clash with one. */
final class Graph {
    /** The version of ONNX's operators that the nodes follow, and that of the file format which came with it. */
    static final int OPSET = 13;

    static final int IR_VERSION = 7;

    private final GraphProto.Builder root = GraphProto.newBuilder().setName("ldnet");
    private final Map<TensorProto, Tensor> constants = new HashMap<>();
    /** Where new nodes go: the root, or the body of a loop. */
    private GraphProto.Builder scope = root;

    private int names;

    /** An input of doubles with any number of rows, and with columns if their number is given. */
    Tensor input(String name, String meaning, String rows, int... columns) {
        root.addInput(table(name, meaning, rows, columns));
        return new Tensor(this, name);
    }

    /** An input with columns that the caller may leave out. It is then one row of NaN. */
    Tensor optionalInput(String name, String meaning, String rows, int columns) {
        root.addInitializer(TensorProto.newBuilder()
                .setName(name)
                .setDataType(DataType.DOUBLE_VALUE)
                .addDims(1)
                .addDims(columns)
                .addAllDoubleData(Collections.nCopies(columns, Double.NaN)));
        return input(name, meaning, rows, columns);
    }

    /** An input of one double, with the shape {@code [1]}. */
    Tensor numberInput(String name, String meaning) {
        TensorShapeProto.Builder shape =
                TensorShapeProto.newBuilder().addDim(Dimension.newBuilder().setDimValue(1));
        root.addInput(declare(name, elements(DataType.DOUBLE).setShape(shape)).setDocString(meaning));
        return new Tensor(this, name);
    }

    void output(Tensor value, String name, String meaning, String rows, int... columns) {
        root.addNode(NodeProto.newBuilder()
                .setOpType("Identity")
                .addInput(value.name())
                .addOutput(name));
        root.addOutput(table(name, meaning, rows, columns));
    }

    /** The graph, without what its outputs do not need: a runtime would compute that, or warn of it. */
    GraphProto build() {
        Set<String> needed = new HashSet<>();
        root.getOutputList().forEach(output -> needed.add(output.getName()));
        List<NodeProto> nodes = new ArrayList<>();
        for (int i = root.getNodeCount() - 1; i >= 0; i--) {
            NodeProto node = root.getNode(i);
            if (node.getOutputList().stream().anyMatch(needed::contains)) {
                nodes.add(node);
                addReads(node, needed);
            }
        }
        Collections.reverse(nodes);
        List<TensorProto> used = root.getInitializerList().stream()
                .filter(constant -> needed.contains(constant.getName()))
                .toList();
        return root.clearNode()
                .addAllNode(nodes)
                .clearInitializer()
                .addAllInitializer(used)
                .build();
    }

    private static void addReads(NodeProto node, Set<String> reads) {
        reads.addAll(node.getInputList());
        node.getAttributeList().forEach(body -> body.getG().getNodeList().forEach(inner -> addReads(inner, reads)));
    }

    Tensor number(double value) {
        return numbers(new double[] {value});
    }

    Tensor vector(double... values) {
        return numbers(values, values.length);
    }

    /** Doubles in row-major order. */
    Tensor numbers(double[] values, long... shape) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return constant(TensorProto.newBuilder()
                .setDataType(DataType.DOUBLE_VALUE)
                .addAllDims(Arrays.stream(shape).boxed().toList())
                .setRawData(ByteString.copyFrom(bytes)));
    }

    /** A matrix in single precision, from its columns. */
    Tensor columns(float[][] columns) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Float.BYTES * columns.length, columns[0].length))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int row = 0; row < columns[0].length; row++) {
            for (float[] column : columns) {
                bytes.putFloat(column[row]);
            }
        }
        return constant(TensorProto.newBuilder()
                .setDataType(DataType.FLOAT_VALUE)
                .addDims(columns[0].length)
                .addDims(columns.length)
                .setRawData(ByteString.copyFrom(bytes.flip())));
    }

    Tensor integer(long value) {
        return constant(
                TensorProto.newBuilder().setDataType(DataType.INT64_VALUE).addInt64Data(value));
    }

    Tensor integers(long... values) {
        return constant(TensorProto.newBuilder()
                .setDataType(DataType.INT64_VALUE)
                .addDims(values.length)
                .addAllInt64Data(Arrays.stream(values).boxed().toList()));
    }

    Tensor node(String operator, List<Tensor> inputs, AttributeProto... attributes) {
        return nodeWithOutputs(1, operator, inputs, attributes).get(0);
    }

    List<Tensor> nodeWithOutputs(int count, String operator, List<Tensor> inputs, AttributeProto... attributes) {
        List<Tensor> outputs = fresh(count);
        scope.addNode(NodeProto.newBuilder()
                .setOpType(operator)
                .addAllInput(inputs.stream().map(Tensor::name).toList())
                .addAllOutput(outputs.stream().map(Tensor::name).toList())
                .addAllAttribute(List.of(attributes)));
        return outputs;
    }

    Tensor join(int axis, List<Tensor> parts) {
        return parts.size() == 1 ? parts.get(0) : node("Concat", parts, attribute("axis", axis));
    }

    /**
     * Repeats a body, which may read any earlier tensor.
     *
     * @param type that of all the body's results
     * @param body from the round's number and the carried tensors to their next values, followed by any to collect
     * @return the carried tensors' last values, then each collected one with the round as its first axis
     */
    List<Tensor> loop(
            Tensor rounds, DataType type, List<Tensor> start, BiFunction<Tensor, List<Tensor>, List<Tensor>> body) {
        GraphProto.Builder outer = scope;
        scope = GraphProto.newBuilder().setName("loop" + names++);
        List<Tensor> counters = fresh(2);
        List<Tensor> carried = fresh(start.size());
        scope.addInput(scalar(counters.get(0), DataType.INT64));
        scope.addInput(scalar(counters.get(1), DataType.BOOL));
        carried.forEach(value -> scope.addInput(declare(value.name(), elements(type))));
        scope.addOutput(scalar(counters.get(1).apply("Identity"), DataType.BOOL));
        List<Tensor> results = body.apply(counters.get(0), carried);
        // Each output of a body needs a name of its own, even if two are the same tensor.
        results.forEach(value -> scope.addOutput(declare(value.apply("Identity").name(), elements(type))));
        AttributeProto inner = AttributeProto.newBuilder()
                .setName("body")
                .setType(AttributeProto.AttributeType.GRAPH)
                .setG(scope)
                .build();
        scope = outer;
        List<Tensor> inputs = new ArrayList<>(List.of(rounds, integer(1).as(DataType.BOOL)));
        inputs.addAll(start);
        return nodeWithOutputs(results.size(), "Loop", inputs, inner);
    }

    static AttributeProto attribute(String name, long value) {
        return AttributeProto.newBuilder()
                .setName(name)
                .setType(AttributeProto.AttributeType.INT)
                .setI(value)
                .build();
    }

    private Tensor constant(TensorProto.Builder content) {
        return constants.computeIfAbsent(content.build(), key -> {
            Tensor tensor = fresh(1).get(0);
            root.addInitializer(content.setName(tensor.name()));
            return tensor;
        });
    }

    private List<Tensor> fresh(int count) {
        int first = names;
        names += count;
        return IntStream.range(first, names)
                .mapToObj(number -> new Tensor(this, "v" + number))
                .toList();
    }

    private static ValueInfoProto.Builder table(String name, String meaning, String rows, int[] columns) {
        TensorShapeProto.Builder shape =
                TensorShapeProto.newBuilder().addDim(Dimension.newBuilder().setDimParam(rows));
        Arrays.stream(columns)
                .forEach(size -> shape.addDim(Dimension.newBuilder().setDimValue(size)));
        return declare(name, elements(DataType.DOUBLE).setShape(shape)).setDocString(meaning);
    }

    private static ValueInfoProto.Builder scalar(Tensor value, DataType type) {
        return declare(value.name(), elements(type).setShape(TensorShapeProto.getDefaultInstance()));
    }

    private static TypeProto.Tensor.Builder elements(DataType type) {
        return TypeProto.Tensor.newBuilder().setElemType(type.getNumber());
    }

    private static ValueInfoProto.Builder declare(String name, TypeProto.Tensor.Builder type) {
        return ValueInfoProto.newBuilder()
                .setName(name)
                .setType(TypeProto.newBuilder().setTensorType(type));
    }
}
