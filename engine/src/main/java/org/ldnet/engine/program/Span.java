package org.ldnet.engine.program;

/** A vector: some consecutive places in a program's memory. */
public record Span(int first, int count) {
    static final Span EMPTY = new Span(0, 0);

    Span part(int offset, int length) {
        return new Span(first + offset, length);
    }
}
