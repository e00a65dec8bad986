/** An LDNet as flat programs of vector operations, which a short interpreter in any language can run. */
@NullMarked
package org.ldnet.engine.program;

import org.jspecify.annotations.NullMarked;
