/** Finds a linear state-space model in the data, and turns it into the starting weights of a linear path. */
@NullMarked
package org.ldnet.engine.fitting.start;

import org.jspecify.annotations.NullMarked;
