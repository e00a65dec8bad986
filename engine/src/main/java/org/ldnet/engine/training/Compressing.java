package org.ldnet.engine.training;

import java.util.List;
import java.util.Optional;
import org.ldnet.engine.data.Limits;
import org.ldnet.engine.data.Sample;
import org.ldnet.engine.data.Samples;
import org.ldnet.engine.data.snapshots.Snapshots;
import org.ldnet.engine.data.snapshots.WholeFields;
import org.ldnet.engine.model.baseline.FixedPoints;
import org.ldnet.engine.selection.TableSpecs;
import org.ldnet.engine.settings.ModelKind;
import org.ldnet.engine.settings.TrainingSettings;

/** Gives a method the samples in the form that it needs: with snapshots for a table of modes, and with all rows for an auto-encoder. */
final class Compressing {
    /** Unless a table is asked for, the average time must have this share of all points. */
    private static final double LEAST_FILL = 0.9;

    private Compressing() {}

    /** Samples on scattered points, or on few, stay as they are. */
    static TrainingJob of(TrainingJob job) {
        Samples samples = job.samples();
        if (job.settings().value(TrainingSettings.METHOD).hasAutoEncoder()) {
            return samples.snapshots()
                    .map(snapshots -> job.with(whole(samples, snapshots, job)))
                    .orElse(job);
        }
        if (job.earlier() != null
                || !TableSpecs.isAllowed(job.settings(), samples.encoding().roles())
                || samples.snapshots().isPresent()) {
            return job;
        }
        List<Sample> observed = job.observedSamples().list();
        String name = TableSpecs.name(job.settings());
        boolean required = TableSpecs.isRequired(job.settings());
        Optional<WholeFields> whole = required
                ? Optional.of(WholeFields.required(observed, name))
                : Optional.of(observed)
                        .filter(all -> all.stream()
                                .anyMatch(sample ->
                                        sample.rows() >= LEAST_FILL * TableSpecs.LEAST_POINTS * sample.frames()))
                        .flatMap(all -> WholeFields.of(all, LEAST_FILL))
                        .filter(fields -> fields.points().length >= TableSpecs.LEAST_POINTS);
        return whole.map(fields -> {
                    Samples compressed = samples.with(fields.compress(observed, job.warnings()::add));
                    fields.gapWarning(name).filter(warning -> required).ifPresent(job.warnings()::add);
                    return job.with(compressed);
                })
                .orElse(job);
    }

    private static Samples whole(Samples samples, Snapshots snapshots, TrainingJob job) {
        FixedPoints.requireFew(snapshots.table().nodes().size(), ModelKind.label(job.settings()));
        int columns = snapshots.table().nodes().coordinates().length
                + snapshots.table().outputs().size();
        Limits.check("The data", samples.observations(), samples.observations() * Double.BYTES * columns);
        return samples.with(samples.list().stream().map(snapshots::whole).toList());
    }
}
