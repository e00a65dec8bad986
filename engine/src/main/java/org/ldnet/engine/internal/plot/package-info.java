/** Draws figures as PNG pictures, without a display. Callers go through {@code view.Figure}. */
@NullMarked
package org.ldnet.engine.internal.plot;

import org.jspecify.annotations.NullMarked;
