/** Guards the defaults with small generated systems. It calls only the documented API, so it runs on any release. */
@NullMarked
package org.ldnet.guard;

import org.jspecify.annotations.NullMarked;
