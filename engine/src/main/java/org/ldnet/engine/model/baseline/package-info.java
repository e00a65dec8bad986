/**
 * The mathematics of the baseline models, forwards and backwards: a code that moves through time, and a decoder that
 * turns it into the field at fixed points. Internal. It needs the natives only if a caller passes them.
 */
@NullMarked
package org.ldnet.engine.model.baseline;

import org.jspecify.annotations.NullMarked;
