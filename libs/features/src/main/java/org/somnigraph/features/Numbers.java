package org.somnigraph.features;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they read in labels and messages. */
public final class Numbers {
    private Numbers() {}

    /** At most six significant digits, with no exponent and no trailing zeros: {@code 0.5}, {@code 256}. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }
}
