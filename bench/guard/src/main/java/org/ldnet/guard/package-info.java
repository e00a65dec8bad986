/** Guards the defaults with small generated systems. */
@NullMarked
package org.ldnet.guard;

import org.jspecify.annotations.NullMarked;
