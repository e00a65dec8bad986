/**
 * Chooses the model: the folds, the portfolio, the race, its leaderboard and the verdict. It reads and writes no
 * file.
 */
@NullMarked
package org.ldnet.engine.selection;

import org.jspecify.annotations.NullMarked;
