package org.ldnet.engine.data.snapshots;

import java.util.List;
import org.ldnet.engine.data.Table;

/**
 * A table after one pass through it.
 *
 * @param rows an exact draw of it, which stands in for the table
 */
public record Compression(Snapshots snapshots, Table rows, List<String> warnings) {}
