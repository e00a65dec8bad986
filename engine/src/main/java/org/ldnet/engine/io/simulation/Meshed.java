package org.ldnet.engine.io.simulation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ldnet.engine.data.Table;

/** A table that knows the mesh on which its fields lie. */
public interface Meshed {
    Optional<Mesh> mesh();

    /** Empty for any other table, and for none. */
    static Optional<Mesh> of(@Nullable Table table) {
        return table instanceof Meshed meshed ? meshed.mesh() : Optional.empty();
    }
}
