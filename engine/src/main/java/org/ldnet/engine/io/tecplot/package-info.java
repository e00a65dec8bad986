/** Tecplot's ASCII files. */
@NullMarked
package org.ldnet.engine.io.tecplot;

import org.jspecify.annotations.NullMarked;
