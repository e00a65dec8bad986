/** The Baseline Learner node. It shares the ports of the LDNet Learner. */
@NullMarked
package org.ldnet.knime.baseline;

import org.jspecify.annotations.NullMarked;
