/** Finds the runs in a solver's files and reads them as a table. Each format has a package beside this one. */
@NullMarked
package org.ldnet.engine.io.simulation;

import org.jspecify.annotations.NullMarked;
