/** Dense linear algebra on ND4J's natives, with a fallback in Java. Internal; it touches only the kernels. */
@NullMarked
package org.ldnet.engine.numerics.linalg;

import org.jspecify.annotations.NullMarked;
