/** CalculiX's result files. */
@NullMarked
package org.ldnet.engine.io.calculix;

import org.jspecify.annotations.NullMarked;
