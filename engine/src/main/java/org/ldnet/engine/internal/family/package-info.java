/** The seam between the engine and each kind of model, and the list of the kinds. */
@NullMarked
package org.ldnet.engine.internal.family;

import org.jspecify.annotations.NullMarked;
