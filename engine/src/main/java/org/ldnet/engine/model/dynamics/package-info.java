/** The vector fields from which an LDNet's dynamics are put together, one class for each term. */
@NullMarked
package org.ldnet.engine.model.dynamics;

import org.jspecify.annotations.NullMarked;
