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

    /** An eased direction term starts with its weight this many times smaller, and its epsilon as many times larger. */
    private static final double EASING = 1000;

    private final Architecture architecture;
    private final double[] scales;
    private final double threshold;
    private final double directionRoot;
    private final double directionEpsilon;
    private final double[][][] stencils;
    private final boolean joint;

    public Criterion(Architecture architecture) {
        this(architecture, 1, false);
    }

    private Criterion(Architecture architecture, double easing, boolean joint) {
        this.architecture = architecture;
        this.joint = joint;
        TrainingSettings settings = architecture.settings();
        if (architecture.outputs() > MAX_OUTPUTS) {
            throw new BadInputException("There are " + architecture.outputs() + " outputs, and the limit is "
                    + MAX_OUTPUTS + ". If the columns are locations of one quantity, read the table as a wide table.");
        }
        scales = architecture.domain().errorScales(settings.value(SHARED_RANGE));
        threshold = settings.get(ROBUST).orElse(Double.POSITIVE_INFINITY);
        // Like the error, a direction counts over its range, which is 2. Epsilon is in scaled outputs, from -1 to 1.
        directionRoot = Math.sqrt(settings.value(DIRECTION_WEIGHT) / easing) / 2;
        directionEpsilon = easing
                * settings.value(DIRECTION_EPSILON)
                * architecture.domain().errorScales(true)[0]
                / 2;
        if (directionRoot > 0 && architecture.outputs() < 2) {
            throw new BadInputException("The direction weight (direction-weight) needs a vector: choose two or more"
                    + " outputs, or set it to 0.");
        }
        stencils = stencils(architecture.domain(), settings.value(DIVERGENCE_WEIGHT), settings.value(CURL_WEIGHT));
    }

    /**
     * The loss for a warm-up's steps, with the direction term brought in from a progress of 0 to 1. The direction of a
     * vector that is shorter than the model's error is noise, and its steep gradient would drown that of the error. Its batches
     * do not serve {@link Loss#error}.
     */
    public static Criterion eased(Architecture architecture, double progress) {
        return new Criterion(architecture, StrictMath.pow(EASING, 1 - Math.max(0, Math.min(1, progress))), true);
    }

    /** Whether {@link #eased} depends on the progress. */
    public static boolean eases(Architecture architecture) {
        return architecture.settings().value(DIRECTION_WEIGHT) > 0;
    }

    public Architecture architecture() {
        return architecture;
    }

    /** What each output's error is divided by. */
    double[] scales() {
        return scales;
    }

    boolean isErrorAlone() {
        return directionRoot == 0 && stencils.length == 0;
    }

    /** The most rows in a block, whose Jacobian must fit a slab. */
    int blockRows() {
        return Math.min(BlockNetwork.BLOCK, NormalMatrix.SLAB / mostResiduals());
    }

    int mostResiduals() {
        return Math.max((directionRoot > 0 ? 2 : 1) * architecture.outputs(), stencils.length);
    }

    int mostCopies() {
        return stencils.length > 0 ? 2 * architecture.domain().axes().size() : 1;
    }

    /** A block per term, the error's first. An eased direction term shares that block. */
    List<Batch.Block> blocks(
            Forcing forcing, double[] times, double[][] coordinates, double[][] targets, double[] roots) {
        int count = times.length;
        List<Points> points = List.of(new Points(architecture, forcing, times, coordinates, count));
        List<Batch.Block> blocks = new ArrayList<>();
        Term error = new ErrorTerm(architecture.domain().outputs(), targets, roots, scales, threshold);
        List<Term> terms = List.of(error);
        if (directionRoot > 0) {
            double[] weighted =
                    Arrays.stream(roots).map(root -> root * directionRoot).toArray();
            Term direction = new DirectionTerm(targets, weighted, directionEpsilon);
            terms = joint ? List.of(new JointTerm(error, direction)) : List.of(error, direction);
        }
        terms.forEach(term -> blocks.add(new Batch.Block(points, term)));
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
