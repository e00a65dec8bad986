/**
 * What a figure shows, collected in one pass over a table and bounded in size however long the table is. Pictures and
 * pages are both drawn from these records. It touches only the data package, and is not part of the public API.
 */
@NullMarked
package org.ldnet.engine.view.chart;

import org.jspecify.annotations.NullMarked;
