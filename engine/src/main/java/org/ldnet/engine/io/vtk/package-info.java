/** Reads VTK's legacy and XML formats, and writes series for ParaView. */
@NullMarked
package org.ldnet.engine.io.vtk;

import org.jspecify.annotations.NullMarked;
