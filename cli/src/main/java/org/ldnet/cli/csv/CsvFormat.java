package org.ldnet.cli.csv;

import org.ldnet.cli.internal.FormatOptions;

/** The options for what a file cannot tell by itself. One instance serves all files of a command. */
public final class CsvFormat extends FormatOptions {}
