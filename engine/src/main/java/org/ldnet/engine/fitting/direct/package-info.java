/**
 * Fits whose dynamics come in closed form and then stay fixed. All that is left to learn is the readout, a regression on the states
 * that those dynamics go through, so a model can have many more states than an optimiser could move.
 */
@NullMarked
package org.ldnet.engine.fitting.direct;

import org.jspecify.annotations.NullMarked;
