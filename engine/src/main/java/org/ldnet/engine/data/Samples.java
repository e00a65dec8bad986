package org.ldnet.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.check.FindingTable;
import org.ldnet.engine.data.snapshots.Snapshots;

/** Observations and inputs, grouped into samples, in the user's units. Immutable. */
@Api
public final class Samples {
    private final Encoding encoding;
    private final List<Sample> list;
    private final List<String> warnings;
    private final Table findings;
    private final @Nullable Snapshots snapshots;

    /** Samples made without a table. They are taken as they are; {@link SampleReader} checks those that it reads. */
    public Samples(Encoding encoding, List<Sample> list, List<String> warnings) {
        this(
                encoding,
                list,
                warnings,
                MemoryTable.builder(findingsSchema(encoding)).build(),
                null);
    }

    Samples(
            Encoding encoding,
            List<Sample> list,
            List<String> warnings,
            Table findings,
            @Nullable Snapshots snapshots) {
        this.snapshots = snapshots;
        this.findings = findings;
        this.encoding = encoding;
        this.list = List.copyOf(list);
        this.warnings = List.copyOf(warnings);
    }

    public Encoding encoding() {
        return encoding;
    }

    /** The samples by name, and the windows of one record by time. The order of a table's rows leaves no trace. */
    public List<Sample> list() {
        return list;
    }

    /** What the user should know about how the tables were read. */
    public List<String> warnings() {
        return warnings;
    }

    /** A row for each placeholder, spike, stuck sensor, stray time and long gap in the inputs that the tables hold. */
    public Table findings() {
        return findings;
    }

    /** The columns of {@link #findings()}. */
    public static Schema findingsSchema(Encoding encoding) {
        return FindingTable.schema(encoding);
    }

    /** For the engine's own use: the samples from which scales are taken, in which no kept outlier stands out. */
    public Samples forScales() {
        return encoding.roles().keepsSuspects()
                ? with(list.stream().map(this::clipped).toList())
                : this;
    }

    private Sample clipped(Sample sample) {
        List<String> names = encoding.inputNames();
        List<Signal> inputs = new ArrayList<>();
        for (Signal signal : sample.inputs()) {
            inputs.add(new Signal(
                    signal.times(), encoding.clipped(names.get(inputs.size()), signal.values()), signal.hold()));
        }
        double[][] outputs = new double[sample.outputs().length][];
        Arrays.setAll(outputs, i -> encoding.clipped(encoding.roles().outputs().get(i), sample.outputs()[i]));
        return new Sample(
                sample.id(),
                sample.origin(),
                inputs,
                sample.times(),
                sample.frameStart(),
                sample.coordinates(),
                outputs);
    }

    /** For the engine's own use: as if these inputs had been read as step signals too. */
    public Samples holding(List<String> inputs) {
        Encoding held = encoding.holding(inputs);
        return inputs.isEmpty()
                ? this
                : new Samples(held, list.stream().map(held::withSteps).toList(), warnings, findings, snapshots);
    }

    /** Other samples of the same tables, such as a fold. */
    public Samples with(List<Sample> subset) {
        return new Samples(encoding, subset, warnings, findings, snapshots);
    }

    /** For the engine's own use: the whole fields, of which the rows may be only a draw. */
    public Optional<Snapshots> snapshots() {
        return Optional.ofNullable(snapshots);
    }

    /** For the engine's own use. */
    public Samples with(Snapshots compressed) {
        return new Samples(encoding, list, warnings, findings, compressed);
    }

    /** How many observations were read. Of runs on a large mesh, the {@link #rows} are only a draw. */
    public long observations() {
        long frames = list.stream().mapToLong(Sample::frames).sum();
        return snapshots == null
                ? rows()
                : Math.max(rows(), frames * snapshots.table().nodes().size());
    }

    /** The same samples with each clock starting at its first observation, for a model that starts from there. */
    public Samples fromFirstObservations() {
        return with(list.stream().map(Samples::fromFirstObservation).toList());
    }

    private static Sample fromFirstObservation(Sample sample) {
        if (sample.frames() == 0 || sample.times()[0] == 0) {
            return sample;
        }
        double first = sample.times()[0];
        return new Sample(
                sample.id(),
                sample.origin() + first,
                sample.inputs().stream()
                        .map(signal -> Scenario.slice(signal, first, Double.POSITIVE_INFINITY))
                        .toList(),
                Arrays.stream(sample.times()).map(time -> time - first).toArray(),
                sample.frameStart(),
                sample.coordinates(),
                sample.outputs());
    }

    public long rows() {
        return list.stream().mapToLong(Sample::rows).sum();
    }
}
