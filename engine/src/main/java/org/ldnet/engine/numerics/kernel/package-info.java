/** The hand-written hot loops and the threads that run them. Internal; it touches no other package. */
@NullMarked
package org.ldnet.engine.numerics.kernel;

import org.jspecify.annotations.NullMarked;
