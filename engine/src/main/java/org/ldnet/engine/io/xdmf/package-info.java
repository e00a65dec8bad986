/** Reads XDMF 2 and 3: XML that describes meshes and fields, whose numbers lie in it, in HDF5 or in raw binary files. */
@NullMarked
package org.ldnet.engine.io.xdmf;

import org.jspecify.annotations.NullMarked;
