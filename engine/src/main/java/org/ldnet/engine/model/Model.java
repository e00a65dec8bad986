package org.ldnet.engine.model;

import java.util.List;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.data.Normalization;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.Signal;
import org.ldnet.engine.network.Architecture;
import org.ldnet.engine.network.Domain;
import org.ldnet.engine.network.Member;
import org.ldnet.engine.settings.TrainingSettings;

/** A trained model: one or more LDNets whose predictions are averaged, in the user's units. Immutable. */
public final class Model {
    private final Encoding encoding;
    private final Normalization normalization;
    private final TrainingSettings settings;
    private final List<Member> members;

    /** For the engine's own use: get a model from a learner or from {@link ModelFile}. */
    public Model(Encoding encoding, Normalization normalization, TrainingSettings settings, List<Member> members) {
        if (members.isEmpty()) {
            throw new IllegalArgumentException("a model needs a member");
        }
        this.encoding = encoding;
        this.normalization = normalization;
        this.settings = settings;
        this.members = List.copyOf(members);
    }

    /** The column roles, and all else that reading a table needs. */
    public Encoding encoding() {
        return encoding;
    }

    public Normalization normalization() {
        return normalization;
    }

    /** The settings as the user gave them. */
    public TrainingSettings settings() {
        return settings;
    }

    /** The settings of the first member, with the choices that training made filled in. */
    public TrainingSettings chosenSettings() {
        return first().settings();
    }

    public int members() {
        return members.size();
    }

    /** The number of weights in all members together. */
    public int weights() {
        return members.stream().mapToInt(member -> member.weights().length).sum();
    }

    /** The number of latent states of the first member. */
    public int latentStates() {
        return first().latent();
    }

    /** The first member's time step. */
    public double timeStep() {
        return chosenSettings().value(TrainingSettings.DT);
    }

    /** The duration of the longest training sample. */
    public double horizon() {
        return domain().horizon();
    }

    /** The smallest value of an output in the training data. */
    public double outputMin(int output) {
        return domain().outputs().get(output).min();
    }

    public double outputMax(int output) {
        return domain().outputs().get(output).max();
    }

    /** The smallest value of a coordinate in the training data. */
    public double coordinateMin(int axis) {
        return domain().axes().get(axis).min();
    }

    public double coordinateMax(int axis) {
        return domain().axes().get(axis).max();
    }

    /** The smallest value of an input signal in the training data, numbered as in {@link Encoding#inputNames}. */
    public double inputMin(int signal) {
        return domain().inputs().get(signal).min();
    }

    public double inputMax(int signal) {
        return domain().inputs().get(signal).max();
    }

    /** Whether a simulation reads the sample's first observations. */
    public boolean startsFromObservations() {
        return first().readsFirstFrame();
    }

    /** The same networks, stepped at another time step. */
    public Model withTimeStep(double dt) {
        List<Member> stepped = members.stream()
                .map(member -> new Member(
                        new Architecture(member.architecture().settings().with(TrainingSettings.DT, dt), domain()),
                        member.weights()))
                .toList();
        return new Model(encoding, normalization, settings, stepped);
    }

    /** Runs the dynamics from time zero to the horizon, which may lie past that of training. */
    public Simulation simulate(List<Signal> inputs, double horizon) {
        double[][] none = new double[0][];
        return simulate(new Sample("", 0, inputs, new double[0], new int[1], none, none), horizon);
    }

    /** The same for a sample's inputs. Its first frame is read if {@link #startsFromObservations()}; no other is. */
    public Simulation simulate(Sample sample, double horizon) {
        if (sample.inputs().size() != domain().inputs().size()) {
            throw new IllegalArgumentException("The model needs the inputs " + encoding.inputNames());
        }
        return new Simulation(members, sample, horizon);
    }

    /** The prediction for each of a sample's rows: {@code [output][row]}. */
    public double[][] predict(Sample given) {
        Sample sample = startsFromObservations()
                ? new Samples(encoding, List.of(given), List.of())
                        .fromFirstObservations()
                        .list()
                        .get(0)
                : given;
        double[] times = new double[sample.rows()];
        for (int frame = 0; frame < sample.frames(); frame++) {
            for (int row = sample.frameStart()[frame]; row < sample.frameStart()[frame + 1]; row++) {
                times[row] = sample.times()[frame];
            }
        }
        return simulate(sample, sample.horizon()).evaluate(times, sample.coordinates(), times.length);
    }

    /** For the engine's own use. */
    public List<Member> networks() {
        return members;
    }

    private Architecture first() {
        return members.get(0).architecture();
    }

    private Domain domain() {
        return first().domain();
    }
}
