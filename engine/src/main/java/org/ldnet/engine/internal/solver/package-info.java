/**
 * Solvers' files as long tables, and predictions as files for ParaView. A new kind of file is one {@link
 * org.ldnet.engine.internal.solver.SolverFormat}. It touches only the data package and the readers of plain tables.
 */
@NullMarked
package org.ldnet.engine.internal.solver;

import org.jspecify.annotations.NullMarked;
