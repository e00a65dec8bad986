package org.ldnet.engine.io;

import java.util.function.Consumer;
import org.ldnet.engine.io.dates.ZoneCheck;
import org.ldnet.engine.io.text.Dialect;

/**
 * What all tables of one command or node are read with.
 *
 * @param notes takes a sentence for each thing that is left out or assumed
 */
public record ReadContext(Dialect dialect, ZoneCheck zones, Consumer<String> notes) {}
