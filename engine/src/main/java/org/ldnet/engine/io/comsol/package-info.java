/** COMSOL's exports and tables. */
@NullMarked
package org.ldnet.engine.io.comsol;

import org.jspecify.annotations.NullMarked;
