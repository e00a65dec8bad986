package org.ldnet.engine.fitting.loss;

import static org.ldnet.engine.settings.TrainingSettings.CURL_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DIRECTION_EPSILON;
import static org.ldnet.engine.settings.TrainingSettings.DIRECTION_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.DIVERGENCE_WEIGHT;
import static org.ldnet.engine.settings.TrainingSettings.ROBUST;
import static org.ldnet.engine.settings.TrainingSettings.SHARED_RANGE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.Architecture;
import org.ldnet.engine.model.Points;
import org.ldnet.engine.model.domain.Domain;
import org.ldnet.engine.model.ode.Forcing;
import org.ldnet.engine.numerics.kernel.BlockNetwork;
import org.ldnet.engine.numerics.linalg.NormalMatrix;
import org.ldnet.engine.settings.TrainingSettings;

/** The terms that the settings put in the loss. */
public final class Criterion {
    /** The step of the differences, in half-widths of a coordinate's range. */
    private static final double SHIFT = 1e-4;

    private static final int MAX_OUTPUTS = 256;

    private final Architecture architecture;
    private final double[] scales;
    private final double threshold;
    private final double directionRoot;
    private final double directionEpsilon;
    private final double[][][] stencils;

    public Criterion(Architecture architecture) {
        this.architecture = architecture;
        TrainingSettings settings = architecture.settings();
        if (architecture.outputs() > MAX_OUTPUTS) {
            throw new BadInputException("There are " + architecture.outputs() + " outputs, and the limit is "
                    + MAX_OUTPUTS + ". If the columns are locations of one quantity, read the table as a wide table.");
        }
        scales = architecture.domain().errorScales(settings.value(SHARED_RANGE));
        threshold = settings.get(ROBUST).orElse(Double.POSITIVE_INFINITY);
        directionRoot = Math.sqrt(settings.value(DIRECTION_WEIGHT));
        directionEpsilon = settings.value(DIRECTION_EPSILON);
        if (directionRoot > 0 && architecture.outputs() < 2) {
            throw new BadInputException("The direction weight (direction-weight) needs a vector: choose two or more"
                    + " outputs, or set it to 0.");
        }
        stencils = stencils(architecture.domain(), settings.value(DIVERGENCE_WEIGHT), settings.value(CURL_WEIGHT));
    }

    public Architecture architecture() {
        return architecture;
    }

    boolean isErrorAlone() {
        return directionRoot == 0 && stencils.length == 0;
    }

    /** The most rows in a block, whose Jacobian must fit a slab. */
    int blockRows() {
        return Math.min(BlockNetwork.BLOCK, NormalMatrix.SLAB / mostResiduals());
    }

    int mostResiduals() {
        return Math.max(architecture.outputs(), stencils.length);
    }

    int mostCopies() {
        return stencils.length > 0 ? 2 * architecture.domain().axes().size() : 1;
    }

    /** A block per term, the error's first. */
    List<Batch.Block> blocks(
            Forcing forcing, double[] times, double[][] coordinates, double[][] targets, double[] roots) {
        int count = times.length;
        List<Points> points = List.of(new Points(architecture, forcing, times, coordinates, count));
        List<Batch.Block> blocks = new ArrayList<>();
        blocks.add(new Batch.Block(
                points, new ErrorTerm(architecture.domain().outputs(), targets, roots, scales, threshold)));
        if (directionRoot > 0) {
            double[] weighted =
                    Arrays.stream(roots).map(root -> root * directionRoot).toArray();
            blocks.add(new Batch.Block(points, new DirectionTerm(targets, weighted, directionEpsilon)));
        }
        if (stencils.length > 0) {
            List<Points> copies = new ArrayList<>();
            for (int copy = 0; copy < mostCopies(); copy++) {
                double shift = (copy % 2 == 0 ? 1 : -1) * shift(architecture.domain(), copy / 2);
                double[][] shifted = coordinates.clone();
                shifted[copy / 2] =
                        Arrays.stream(coordinates[copy / 2]).map(x -> x + shift).toArray();
                copies.add(new Points(architecture, forcing, times, shifted, count));
            }
            blocks.add(new Batch.Block(copies, new DerivativeTerm(stencils, roots)));
        }
        return blocks;
    }

    private static double shift(Domain domain, int axis) {
        return SHIFT * domain.axes().get(axis).width();
    }

    /** The divergence and the curl's components, in units of the outputs' range over the domain's longest side. */
    private static double[][][] stencils(Domain domain, double divergenceWeight, double curlWeight) {
        int axes = domain.axes().size();
        if ((divergenceWeight > 0 || curlWeight > 0) && axes > domain.dimensions()) {
            throw new BadInputException("The divergence-free and irrotational weights (divergence-weight, curl-weight)"
                    + " cannot be used with point inputs, since it is not known how those change between the points."
                    + " Leave out the point inputs, or set the weights to 0.");
        }
        if ((divergenceWeight > 0 || curlWeight > 0)
                && (domain.outputs().size() != axes || (curlWeight > 0 && axes < 2))) {
            throw new BadInputException("The divergence-free and irrotational weights (divergence-weight, curl-weight)"
                    + " need one output per coordinate, in the same order, and the latter two or three of them. There are "
                    + domain.outputs().size() + " output(s) and " + axes
                    + " coordinate(s). Change the columns, or set the weights to 0.");
        }
        double side = domain.axes().stream()
                .mapToDouble(axis -> axis.max() - axis.min())
                .max()
                .orElse(0);
        double unit = side / domain.errorScales(true)[0] / 2;
        List<double[][]> stencils = new ArrayList<>();
        if (divergenceWeight > 0) {
            double[][] divergence = new double[axes][axes];
            for (int a = 0; a < axes; a++) {
                divergence[a][a] = Math.sqrt(divergenceWeight) * unit / shift(domain, a);
            }
            stencils.add(divergence);
        }
        for (int a = 0; curlWeight > 0 && a < axes; a++) {
            for (int b = a + 1; b < axes; b++) {
                double[][] curl = new double[axes][axes];
                curl[a][b] = Math.sqrt(curlWeight) * unit / shift(domain, a);
                curl[b][a] = -Math.sqrt(curlWeight) * unit / shift(domain, b);
                stencils.add(curl);
            }
        }
        return stencils.toArray(double[][][]::new);
    }
}
