/** Draws figures as PNG pictures, without a display. Callers go through {@code view.Figure}. */
@NullMarked
package org.ldnet.engine.view.plot;

import org.jspecify.annotations.NullMarked;
