package org.ldnet.engine.onnx;

import java.util.List;
import onnx.Onnx.TensorProto.DataType;
import org.ldnet.engine.data.BadInputException;

/**
 * The operators and functions of formulas as nodes. ONNX lacks some of them, and ONNX Runtime has others in single
 * precision only, so those are built from the ones that it has for doubles.
 */
record Functions(Graph graph) {
    Tensor apply(String operation, List<Tensor> operands) {
        return operands.size() == 1
                ? unary(operation, operands.get(0))
                : binary(operation, operands.get(0), operands.get(1));
    }

    private Tensor number(double value) {
        return graph.number(value);
    }

    private Tensor binary(String operation, Tensor x, Tensor y) {
        return switch (operation) {
            case "+" -> x.plus(y);
            case "-" -> x.minus(y);
            case "*" -> x.times(y);
            case "/" -> x.over(y);
            case "^", "pow" -> x.apply("Pow", y);
            case "%" -> graph.node("Mod", List.of(x, y), Graph.attribute("fmod", 1));
            default -> throw unknown(operation);
        };
    }

    private Tensor unary(String operation, Tensor x) {
        return switch (operation) {
            case "+" -> x;
            case "-" -> x.apply("Neg");
            case "abs" -> x.apply("Abs");
            case "signum" -> x.apply("Sign");
            case "floor" -> x.apply("Floor");
            case "ceil" -> x.apply("Ceil");
            case "sqrt" -> x.apply("Sqrt");
            case "cbrt" -> x.apply("Abs").apply("Pow", number(1.0 / 3)).times(x.apply("Sign"));
            case "exp" -> x.apply("Exp");
            case "expm1" -> x.times(0.5).apply("Tanh").times(x.apply("Exp").plus(1));
            case "log" -> x.apply("Log");
            case "log2" -> x.apply("Log").over(Math.log(2));
            case "log10" -> x.apply("Log").over(Math.log(10));
            case "log1p" -> log1p(x);
            case "sin" -> x.apply("Sin");
            case "cos" -> cos(x);
            case "tan" -> x.apply("Sin").over(cos(x));
            case "cot" -> cos(x).over(x.apply("Sin"));
            case "sinh" -> x.apply("Tanh").times(cosh(x));
            case "cosh" -> cosh(x);
            case "tanh" -> x.apply("Tanh");
            case "atan" -> angle(x, number(1));
            case "asin" -> asin(x);
            case "acos" -> number(Math.PI / 2).minus(asin(x));
            default -> throw unknown(operation);
        };
    }

    /** The second term gives back what rounding took from 1 + x. */
    private static Tensor log1p(Tensor x) {
        Tensor sum = x.plus(1);
        return sum.apply("Log").plus(x.minus(sum.plus(-1)).over(sum));
    }

    private static Tensor cos(Tensor x) {
        return x.plus(Math.PI / 2).apply("Sin");
    }

    private static Tensor cosh(Tensor x) {
        return x.apply("Exp").plus(x.apply("Neg").apply("Exp")).times(0.5);
    }

    private Tensor asin(Tensor x) {
        return angle(x, number(1).minus(x).times(x.plus(1)).apply("Sqrt"));
    }

    /**
     * The angle of a rise over a run that is not negative: a guess in single precision, plus the tangent of what it
     * misses, which at that size equals the angle to the last digit.
     */
    private static Tensor angle(Tensor rise, Tensor run) {
        Tensor guess = rise.over(run).as(DataType.FLOAT).apply("Atan").as(DataType.DOUBLE);
        Tensor sin = guess.apply("Sin");
        Tensor cos = cos(guess);
        Tensor across = rise.times(cos).minus(run.times(sin));
        return guess.plus(across.over(run.times(cos).plus(rise.times(sin))));
    }

    private static BadInputException unknown(String operation) {
        return new BadInputException("The model's mask or lift uses \"" + operation
                + "\", which cannot be exported to ONNX. Write the formula without it, and train again.");
    }
}
