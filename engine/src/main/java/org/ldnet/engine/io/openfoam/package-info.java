/** OpenFOAM's probes and samples. */
@NullMarked
package org.ldnet.engine.io.openfoam;

import org.jspecify.annotations.NullMarked;
