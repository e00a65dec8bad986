package org.ldnet.engine.program;

import java.util.Arrays;
import java.util.Locale;
import org.ldnet.engine.data.BadInputException;

/**
 * What an instruction does. All but the first work entry by entry, and an operand with one entry stands for any number
 * of equal ones. The FMU's program.h lists them in the same order.
 */
public enum Operation {
    /** The left operand is a matrix, stored a row at a time, and the right one a vector. */
    MATRIX_PRODUCT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POW,
    /** Has the sign of the left operand. */
    REMAINDER,
    COPY,
    NEGATE,
    ABS,
    SIGNUM,
    FLOOR,
    CEIL,
    SQRT,
    CBRT,
    EXP,
    EXPM1,
    LOG,
    LOG2,
    LOG10,
    LOG1P,
    SIN,
    COS,
    TAN,
    COT,
    SINH,
    COSH,
    TANH,
    ASIN,
    ACOS,
    ATAN;

    /** An operator by its symbol, or a function by its name. */
    static Operation of(String name, int operands) {
        return switch (name) {
            case "+" -> operands == 1 ? COPY : ADD;
            case "-" -> operands == 1 ? NEGATE : SUBTRACT;
            case "*" -> MULTIPLY;
            case "/" -> DIVIDE;
            case "^" -> POW;
            case "%" -> REMAINDER;
            default ->
                Arrays.stream(values())
                        .filter(function -> function.name().equals(name.toUpperCase(Locale.ROOT)))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException("The model's mask or lift uses \"" + name
                                + "\", which cannot be exported. Write the formula without it, and train again."));
        };
    }
}
