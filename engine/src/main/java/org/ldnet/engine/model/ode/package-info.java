/**
 * Steps any vector field through time, with its adjoint and its tangent. It knows nothing of the LDNet's form, and
 * touches only signals and the numerics.
 */
@NullMarked
package org.ldnet.engine.model.ode;

import org.jspecify.annotations.NullMarked;
