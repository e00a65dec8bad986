package org.ldnet.engine.internal.io;

import java.util.function.Consumer;

/**
 * What all tables of one command or node are read with.
 *
 * @param notes takes a sentence for each thing that is left out or assumed
 */
public record ReadContext(Dialect dialect, ZoneCheck zones, Consumer<String> notes) {}
