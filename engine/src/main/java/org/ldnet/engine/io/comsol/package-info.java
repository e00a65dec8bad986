/** COMSOL's text exports. */
@NullMarked
package org.ldnet.engine.io.comsol;

import org.jspecify.annotations.NullMarked;
