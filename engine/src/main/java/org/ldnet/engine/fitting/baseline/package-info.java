/** What the baselines are fitted with: snapshots, operator inference and the auto-encoders' losses. Internal. */
@NullMarked
package org.ldnet.engine.fitting.baseline;

import org.jspecify.annotations.NullMarked;
