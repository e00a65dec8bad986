/** All that the Model Explorer's page needs to run a model in a browser: its programs, its points, and runs to start from. */
@NullMarked
package org.ldnet.engine.view.explorer;

import org.jspecify.annotations.NullMarked;
