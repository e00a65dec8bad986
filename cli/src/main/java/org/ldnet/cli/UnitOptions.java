package org.ldnet.cli;

import org.ldnet.engine.view.Figure;
import picocli.CommandLine.Option;

/** The flag that gives the columns' units, for every command that writes a page. */
final class UnitOptions {
    @Option(names = "--" + Figure.UNITS_KEY, paramLabel = "COLUMN=UNIT,...", description = Figure.UNITS_HELP)
    String setting = "";
}
