/** Excel workbooks, streamed from their XML as lines of text cells. */
@NullMarked
package org.ldnet.engine.io.workbook;

import org.jspecify.annotations.NullMarked;
