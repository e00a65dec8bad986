/** Reads arrays of any shape in slices, from HDF5 and from raw binary files. jHDF finds them; no file is mapped. */
@NullMarked
package org.ldnet.engine.io.hdf5;

import org.jspecify.annotations.NullMarked;
