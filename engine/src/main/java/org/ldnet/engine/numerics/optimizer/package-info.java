/** Methods that lower a penalised sum of squares a step at a time. Internal; it knows nothing of LDNets. */
@NullMarked
package org.ldnet.engine.numerics.optimizer;

import org.jspecify.annotations.NullMarked;
