package org.ldnet.engine.data.snapshots;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.ldnet.engine.numerics.kernel.FloatProduct;

/**
 * For each output, a base field and some modes at every node. A field is its base plus each mode times a coefficient. The
 * coefficients of all outputs lie in one vector, output after output. Immutable.
 */
public record ModeTable(Nodes nodes, List<Basis> outputs) {
    /**
     * One output's part. As compression leaves them, the modes are orthogonal and have a mean square of 1, so the mean squared
     * difference of two fields is the sum of their coefficients' squared differences.
     *
     * @param modes {@code [mode][node]}; at least one
     */
    public record Basis(double[] base, float[][] modes) {
        public int rank() {
            return modes.length;
        }

        private Basis at(Nodes.Stencil[] stencils) {
            float[][] read = new float[modes.length][stencils.length];
            for (int k = 0; k < modes.length; k++) {
                for (int i = 0; i < stencils.length; i++) {
                    read[k][i] = (float) stencils[i].of(modes[k]);
                }
            }
            return new Basis(
                    Arrays.stream(stencils).mapToDouble(one -> one.of(base)).toArray(), read);
        }
    }

    public ModeTable {
        outputs = List.copyOf(outputs);
    }

    /** The number of all coefficients. */
    public int rank() {
        return first(outputs.size());
    }

    /** Where an output's coefficients begin. */
    public int first(int output) {
        int first = 0;
        for (int before = 0; before < output; before++) {
            first += outputs.get(before).rank();
        }
        return first;
    }

    /** One output's coefficients among all. */
    public double[] part(int output, double[] coefficients) {
        return Arrays.copyOfRange(coefficients, first(output), first(output + 1));
    }

    /** The table at other points, given as {@code [axis][point]}. Between nodes it is rounded to single precision. */
    public ModeTable at(double[][] points) {
        return Arrays.deepEquals(points, nodes.coordinates())
                ? this
                : at(points, nodes.stencils(points, new Nodes(points).size()));
    }

    /** The table of some weighted sums of the nodes, each of which stands at one of the points. */
    public ModeTable at(double[][] points, Nodes.Stencil[] stencils) {
        return new ModeTable(
                new Nodes(points),
                outputs.stream().map(basis -> basis.at(stencils)).toList());
    }

    /** The modes of all outputs at the first of some points, and then each output's base: {@code [entry][point]}. */
    public double[][] entries(double[][] points, int count) {
        Nodes.Stencil[] stencils = nodes.stencils(points, count);
        return Stream.concat(
                        outputs.stream()
                                .flatMap(basis -> Arrays.stream(basis.modes()))
                                .map(mode -> Arrays.stream(stencils)
                                        .mapToDouble(one -> one.of(mode))
                                        .toArray()),
                        outputs.stream()
                                .map(basis -> Arrays.stream(stencils)
                                        .mapToDouble(one -> one.of(basis.base()))
                                        .toArray()))
                .toArray(double[][]::new);
    }

    /** An output at one place. */
    public double value(int output, double[] coefficients, Nodes.Stencil place) {
        Basis basis = outputs.get(output);
        float[][] modes = basis.modes();
        int first = first(output);
        double sum = 0;
        for (int n = 0; n < place.nodes().length; n++) {
            int node = place.nodes()[n];
            double own = basis.base()[node];
            for (int k = 0; k < modes.length; k++) {
                own += coefficients[first + k] * modes[k][node];
            }
            sum += place.weights()[n] * own;
        }
        return sum;
    }

    /**
     * Writes an output at all nodes for each of some coefficients, in single precision.
     *
     * @param out {@code [field][node]}, with at least as many fields as there are coefficients
     */
    public void fields(int output, List<double[]> coefficients, float[][] out) {

        double[] base = outputs.get(output).base();
        float[] start = new float[base.length];
        for (int node = 0; node < base.length; node++) {
            start[node] = (float) base[node];
        }
        FloatProduct.combine(
                out, start, factors(output, coefficients), outputs.get(output).modes());
    }

    /** Adds the modes' part of each field, without the base. */
    public void addModes(int output, List<double[]> coefficients, float[][] out) {
        FloatProduct.combine(
                out, null, factors(output, coefficients), outputs.get(output).modes());
    }

    private float[][] factors(int output, List<double[]> coefficients) {
        float[][] modes = outputs.get(output).modes();
        float[][] factors = new float[coefficients.size()][modes.length];
        int first = first(output);
        for (int i = 0; i < factors.length; i++) {
            for (int k = 0; k < modes.length; k++) {
                factors[i][k] = (float) coefficients.get(i)[first + k];
            }
        }
        return factors;
    }

    /** For each of some coefficients, every output's greatest value. */
    public List<double[]> peaks(List<double[]> coefficients) {
        double[][] peaks = new double[coefficients.size()][outputs.size()];
        for (int output = 0; output < outputs.size(); output++) {
            int own = output;
            forEachField(output, coefficients, (field, index) -> {
                float peak = field[0];
                for (float value : field) {
                    peak = value > peak ? value : peak;
                }
                peaks[index][own] = peak;
            });
        }
        return List.of(peaks);
    }

    /** Gives an output's field for each of some coefficients, with its number, in an array that is used again. */
    public void forEachField(int output, List<double[]> coefficients, ObjIntConsumer<float[]> visitor) {
        float[][] batch = new float[Math.min(batch(), coefficients.size())][nodes.size()];
        for (int from = 0; from < coefficients.size(); from += batch.length) {
            int count = Math.min(batch.length, coefficients.size() - from);
            fields(output, coefficients.subList(from, from + count), batch);
            for (int i = 0; i < count; i++) {
                visitor.accept(batch[i], from + i);
            }
        }
    }

    /** How many fields of one output to work on at a time: enough to use each mode often, within a few dozen megabytes. */
    public int batch() {
        return Math.max(2, Math.min(64, (16 << 20) / nodes.size()));
    }
}
