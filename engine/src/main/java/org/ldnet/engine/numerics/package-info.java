/**
 * Arithmetic that knows nothing of tables or models: random streams here, and kernels, linear algebra and optimisers
 * below.
 */
@NullMarked
package org.ldnet.engine.numerics;

import org.jspecify.annotations.NullMarked;
