/** Finds where readings leave a model, and remembers them from run to run. It touches predictions and what lies below. */
@NullMarked
package org.ldnet.engine.analysis.monitor;

import org.jspecify.annotations.NullMarked;
