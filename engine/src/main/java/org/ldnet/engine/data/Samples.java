package org.ldnet.engine.data;

import java.util.Arrays;
import java.util.List;

/** Observations and inputs, grouped into samples, in the user's units. Immutable. */
public final class Samples {
    private final Encoding encoding;
    private final List<Sample> list;
    private final List<String> warnings;

    public Samples(Encoding encoding, List<Sample> list, List<String> warnings) {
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

    /** Other samples of the same tables, such as a fold. */
    public Samples with(List<Sample> subset) {
        return new Samples(encoding, subset, warnings);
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
