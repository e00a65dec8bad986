package org.ldnet.engine.model.decoder;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.shuntingyard.ShuntingYard;
import net.objecthunter.exp4j.tokenizer.FunctionToken;
import net.objecthunter.exp4j.tokenizer.NumberToken;
import net.objecthunter.exp4j.tokenizer.OperatorToken;
import net.objecthunter.exp4j.tokenizer.Token;
import net.objecthunter.exp4j.tokenizer.VariableToken;
import org.ldnet.engine.data.BadInputException;
import org.ldnet.engine.model.ode.Algebra;

/** Arithmetic on the coordinates, parsed by exp4j, which has no way to run code. */
final class Formula {
    private static final int MAX_LENGTH = 2000;
    private static final Pattern TOKEN = Pattern.compile("[\\p{L}_][\\w.]*|[\\d.]+(?:[eE][+-]?\\d+)?|\\S");
    /** The names that exp4j knows by itself: pi, e, and the Greek letters pi and phi. */
    private static final Set<String> CONSTANTS = Set.of("pi", "e", "\u03c0", "\u03c6");

    private final String label;
    private final String text;
    private final Map<String, Integer> axes;
    private final Expression expression;

    /** The map gives the axis that each allowed name stands for. */
    Formula(String label, String text, Map<String, Integer> axes) {
        this.label = label;
        this.text = text;
        this.axes = axes;
        if (text.length() > MAX_LENGTH) {
            throw new BadInputException(label + " has more than " + MAX_LENGTH + " characters. Shorten it.");
        }
        if (!parses(text)) {
            int place = firstMistake();
            throw new BadInputException(label + " cannot be read "
                    + (place < text.length() ? "at character " + (place + 1) : "because it ends too soon") + ": \""
                    + text.substring(0, place) + ">>>" + text.substring(place) + "\". Use numbers, the names "
                    + axes.keySet() + ", pi, + - * / ^, brackets, and functions such as sin, exp, sqrt, abs and tanh.");
        }
        expression = build(text);
    }

    /** The formula's value at each of the first points. */
    double[] at(double[][] coordinates, int count) {
        Expression own = new Expression(expression);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            for (Map.Entry<String, Integer> axis : axes.entrySet()) {
                own.setVariable(axis.getKey(), coordinates[axis.getValue()][i]);
            }
            try {
                values[i] = own.evaluate();
            } catch (ArithmeticException e) {
                values[i] = Double.NaN;
            }
            if (!Double.isFinite(values[i])) {
                int row = i;
                throw new BadInputException(label + " \"" + text + "\" has no finite value at the point "
                        + List.of(coordinates).stream().map(axis -> axis[row]).toList()
                        + ". Give a formula that is defined at and around every point.");
            }
        }
        return values;
    }

    /** The formula in another language, from the same parse that {@link #at} evaluates. */
    <T> T express(Algebra<T> algebra, T coordinates) {
        Set<String> names = new HashSet<>(CONSTANTS);
        names.addAll(axes.keySet());
        List<T> stack = new ArrayList<>();
        for (Token token : ShuntingYard.convertToRPN(text, Map.of(), Map.of(), names, false)) {
            if (token instanceof NumberToken number) {
                stack.add(algebra.constant(number.getValue()));
            } else if (token instanceof VariableToken variable) {
                Integer axis = axes.get(variable.getName());
                stack.add(
                        axis == null
                                ? algebra.constant(build(variable.getName()).evaluate())
                                : algebra.slice(coordinates, axis, 1));
            } else if (token instanceof OperatorToken sign) {
                reduce(stack, sign.getOperator().getSymbol(), sign.getOperator().getNumOperands(), algebra);
            } else if (token instanceof FunctionToken call) {
                reduce(stack, call.getFunction().getName(), call.getFunction().getNumArguments(), algebra);
            }
        }
        return stack.get(0);
    }

    private static <T> void reduce(List<T> stack, String operation, int count, Algebra<T> algebra) {
        List<T> operands = stack.subList(stack.size() - count, stack.size());
        T result = algebra.apply(operation, List.copyOf(operands));
        operands.clear();
        stack.add(result);
    }

    private Expression build(String formula) {
        return new ExpressionBuilder(formula)
                .variables(axes.keySet())
                .implicitMultiplication(false)
                .build();
    }

    private boolean parses(String formula) {
        try {
            return depth(formula) == 0 && build(formula).validate(false).isValid();
        } catch (RuntimeException e) {
            // The parser reports mistakes through many kinds of exception, mostly without a position.
            return false;
        }
    }

    /** The start of the first token after which no ending can save the formula. */
    private int firstMistake() {
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            String head = text.substring(0, token.end());
            String closing = ")".repeat(Math.max(0, depth(head)));
            if (List.of("", " 1", "(1)", "(1,1)", ",1", " 1,1").stream()
                    .noneMatch(end -> parses(head + end + closing))) {
                return token.start();
            }
        }
        return text.length();
    }

    private static int depth(String formula) {
        return formula.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
    }
}
