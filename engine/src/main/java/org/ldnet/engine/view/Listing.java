package org.ldnet.engine.view;

import java.util.List;

/**
 * A table of a report, with its numbers already spelled.
 *
 * @param textColumns how many columns at the left hold words; the others hold numbers
 */
public record Listing(String title, List<String> heads, int textColumns, List<List<String>> rows) {}
