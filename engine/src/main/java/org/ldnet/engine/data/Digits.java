package org.ldnet.engine.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as labels, the same in every locale. */
public final class Digits {
    private Digits() {}

    public static String brief(double value) {
        return of(value, 3);
    }

    /** Four digits, or as many more as show a thousandth of the range that the value lies in. */
    public static String inRange(double value, double width) {
        double more = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(width));
        return of(value, 4 + (width > 0 ? (int) Math.max(0, Math.min(8, more)) : 2));
    }

    /** At most this many significant digits, with an exponent for very large and very small values. */
    public static String of(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 7
                ? rounded.toPlainString()
                : String.format(
                        Locale.ROOT,
                        "%se%d",
                        rounded.scaleByPowerOfTen(-exponent).toPlainString(),
                        exponent);
    }
}
