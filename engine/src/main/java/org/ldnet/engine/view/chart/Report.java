package org.ldnet.engine.view.chart;

import java.util.List;

/** A title, a line of text and charts. The first chart takes a row of its own; the others share rows below it. */
public record Report(String title, String summary, List<Chart> charts) {}
