/**
 * Exports an LDNet as an FMU for co-simulation. The FMU's C code is the same for every model, and reads the model from
 * a file inside the FMU, so an export needs no compiler.
 */
@NullMarked
package org.ldnet.engine.fmu;

import org.jspecify.annotations.NullMarked;
