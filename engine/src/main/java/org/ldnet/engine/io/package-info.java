/**
 * Tables from and to files: CSV and its relatives, and xlsx workbooks. What a file leaves open is worked out from the
 * file, or refused with the cause. It touches only the data package.
 */
@NullMarked
package org.ldnet.engine.io;

import org.jspecify.annotations.NullMarked;
