/** OpenFOAM's probes, samples and reports. */
@NullMarked
package org.ldnet.engine.io.openfoam;

import org.jspecify.annotations.NullMarked;
