/** The nodes that read solvers' files and write predictions for ParaView. */
@NullMarked
package org.ldnet.knime.simulation;

import org.jspecify.annotations.NullMarked;
