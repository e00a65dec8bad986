package org.ldnet.knime.port;

import java.io.IOException;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.data.Encoding;
import org.ldnet.engine.model.Model;

/** The columns that a model needs and predicts. */
public final class ModelSpec extends EncodingSpec {
    private static final String START = "starts-from-observations";
    private static final String NO_INTERVALS = "no-intervals";

    private final boolean needsObservations;
    private final boolean lacksIntervals;

    public ModelSpec(Encoding encoding, boolean needsObservations) {
        this(encoding, needsObservations, false);
    }

    private ModelSpec(Encoding encoding, boolean needsObservations, boolean lacksIntervals) {
        super(encoding);
        this.needsObservations = needsObservations;
        this.lacksIntervals = lacksIntervals;
    }

    /** The same spec, which also tells whether the model has prediction intervals. */
    public ModelSpec withIntervals(boolean intervals) {
        return new ModelSpec(encoding(), needsObservations, !intervals);
    }

    /** Refuses a level of intervals if the model is known to have none. A spec that an earlier release stored does not tell. */
    public void checkLevel(@Nullable Double level) {
        if (level != null && lacksIntervals) {
            throw new BadInputException(Model.NO_INTERVALS);
        }
    }

    /** Whether a table to predict must hold each sample's first observations. */
    public boolean needsObservations() {
        return needsObservations;
    }

    /** Named in plugin.xml. */
    public static final class Serializer extends PortObjectSpec.PortObjectSpecSerializer<ModelSpec> {
        @Override
        public void savePortObjectSpec(ModelSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            spec.save(out);
            Entries.write(out, START, Boolean.toString(spec.needsObservations));
            if (spec.lacksIntervals) {
                Entries.write(out, NO_INTERVALS, "");
            }
        }

        @Override
        public ModelSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            Encoding encoding = load(in);
            boolean needsObservations = Entries.readText(in, START, Boolean::valueOf);
            ZipEntry next = in.getNextEntry();
            return new ModelSpec(encoding, needsObservations, next != null && NO_INTERVALS.equals(next.getName()));
        }
    }
}
