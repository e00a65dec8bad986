/** The LDNet Leaderboard node. */
@NullMarked
package org.ldnet.knime.leaderboard;

import org.jspecify.annotations.NullMarked;
