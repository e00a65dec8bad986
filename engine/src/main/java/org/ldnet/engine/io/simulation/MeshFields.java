package org.ldnet.engine.io.simulation;

import java.io.IOException;
import java.util.Map;

/** Fields at all places of a mesh, for some samples and times. */
@FunctionalInterface
public interface MeshFields {
    /** Gives each sample and time once. */
    void forEach(Visitor visitor) throws IOException;

    /** Takes the fields of one time by name, in arrays that it must not keep. */
    @FunctionalInterface
    interface Visitor {
        void visit(String sample, double time, Map<String, float[]> fields) throws IOException;
    }

    /** The name of the field that holds an output's prediction less its truth. */
    static String errorName(String output) {
        return "Error (" + output + ")";
    }
}
