package org.ldnet.engine.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.data.Table;
import org.ldnet.engine.model.Model;
import org.ldnet.engine.model.Simulation;
import org.ldnet.engine.numerics.kernel.Kernels;
import org.ldnet.engine.numerics.kernel.Workers;

/**
 * A query whose predictions are a function of some inputs. A design gives each knot of each variable in turn, as a share
 * of its range. Immutable.
 */
public record Experiment(Model model, Query query, List<FreeInput> variables) {

    /** Reads the tables, with each variable at the middle of its range. */
    public static Experiment read(
            Model model, Table data, @Nullable Table inputs, List<FreeInput> variables, boolean observed) {
        double[] middles = variables.stream().mapToDouble(one -> one.at(0.5)).toArray();
        Tables tables = Tables.of(model.encoding(), data, inputs, variables, middles);
        return new Experiment(model, Query.read(model, tables, observed, 0), variables).checked();
    }

    private Experiment checked() {
        if (FreeInput.anyKnots(variables) && model.domain().steady()) {
            throw new BadInputException(
                    "This model is steady, so its inputs are constants. Leave out the @ and the number of knots.");
        }
        if (FreeInput.anyKnots(variables) && query.duration() == 0) {
            throw new BadInputException(
                    "A signal on knots needs rows after the sample's start. Add later times, or leave out the knots.");
        }
        return this;
    }

    /** An experiment for each sample. */
    public List<Experiment> bySample() {
        return query.bySample().stream()
                .map(own -> new Experiment(model, own, variables).checked())
                .toList();
    }

    /** The threads of one analysis, which stops when the calling thread is interrupted. */
    public static Workers workers() {
        return new Workers(Runtime.getRuntime().availableProcessors(), Thread.currentThread()::isInterrupted);
    }

    /** The length of a design. */
    public int size() {
        return FreeInput.values(variables);
    }

    /** Where a variable's knots begin in a design. */
    public int first(int variable) {
        return FreeInput.values(variables.subList(0, variable));
    }

    /** A variable's values in a design, in the user's units. */
    public double[] values(int variable, double[] design) {
        FreeInput one = variables.get(variable);
        return Arrays.stream(design, first(variable), first(variable) + one.knots())
                .map(one::at)
                .toArray();
    }

    public boolean isHeld(int variable) {
        return model.encoding().roles().held().contains(variables.get(variable).name());
    }

    /** A variable's knots, evenly spaced, as times since a sample's start. A step input's last knot starts its last step. */
    public double[] knotTimes(int variable) {
        int knots = variables.get(variable).knots();
        double spacing = knots == 1 ? 0 : query.duration() / (isHeld(variable) ? knots : knots - 1);
        return IntStream.range(0, knots).mapToDouble(knot -> knot * spacing).toArray();
    }

    /** The share of each entry of a design in a variable's mean over time. */
    double[] meanWeights(int variable) {
        int knots = variables.get(variable).knots();
        double[] weights = new double[size()];
        for (int knot = 0; knot < knots; knot++) {
            boolean end = knot == 0 || knot == knots - 1;
            weights[first(variable) + knot] =
                    knots == 1 || isHeld(variable) ? 1.0 / knots : (end ? 0.5 : 1) / (knots - 1);
        }
        return weights;
    }

    /** Each variable's mean over time. */
    public double[] means(double[] design) {
        return IntStream.range(0, variables.size())
                .mapToDouble(v -> variables.get(v).at(Kernels.dot(meanWeights(v), design)))
                .toArray();
    }

    /** Designs spread evenly over all ranges. The first is their middle. */
    List<double[]> designs(int count) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(size());
        sequence.nextVector();
        return Stream.generate(sequence::nextVector).limit(count).toList();
    }

    /** All inputs of a piece under a design, on the piece's clock. */
    List<Signal> inputs(Piece piece, double[] design) {
        List<Signal> inputs = new ArrayList<>(piece.rows().inputs());
        double late = piece.rows().origin() - piece.scenario().origin();
        for (int v = 0; v < variables.size(); v++) {
            double[] times =
                    Arrays.stream(knotTimes(v)).map(time -> time - late).toArray();
            inputs.set(variables.get(v).signal(), new Signal(times, values(v, design), isHeld(v)));
        }
        return inputs;
    }

    public DesignRun run(double[] design) {
        List<Simulation> simulations = query.pieces().stream()
                .map(piece -> piece.simulate(
                        model, inputs(piece, design), piece.rows().horizon()))
                .toList();
        return new DesignRun(this, design, simulations);
    }
}
