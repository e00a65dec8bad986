package org.ldnet.engine.program;

import java.util.List;

/** Instructions to carry out in order, and where they leave their result. They change no argument or constant. */
public record Routine(List<Instruction> instructions, Span result) {
    /** An operation with one operand has it on both sides. The target overlaps neither. */
    public record Instruction(Operation operation, Span target, Span left, Span right) {}
}
