package org.somnigraph.edf;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Decodes and encodes the text and numbers of fixed-width header fields. */
final class Fields {
    private Fields() {}

    /** The field without its padding. What follows a NUL is a C string's leftover memory, not content. */
    static String text(byte[] bytes, int offset, int length) {
        int from = offset;
        int limit = offset + length;
        while (from < limit && (bytes[from] == 0 || bytes[from] == ' ')) {
            from++;
        }
        int to = from;
        while (to < limit && bytes[to] != 0) {
            to++;
        }
        char[] text = decode(bytes, from, to - from).toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (Character.isISOControl(text[i])) {
                text[i] = ' ';
            }
        }
        return new String(text).strip();
    }

    /** UTF-8 where the bytes are valid as such, otherwise Latin-1. */
    static String decode(byte[] bytes, int offset, int length) {
        return new String(
                bytes,
                offset,
                length,
                isUtf8(bytes, offset, length) ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
    }

    static boolean isUtf8(byte[] bytes, int offset, int length) {
        if (isAscii(bytes, offset, length)) {
            return true;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, offset, length));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    static boolean isAscii(byte[] bytes, int offset, int length) {
        for (int i = offset; i < offset + length; i++) {
            if (bytes[i] < 0) {
                return false;
            }
        }
        return true;
    }

    /** A decimal number, with a point or a comma; NaN for anything else. */
    static double number(String text) {
        for (int i = 0; i < text.length(); i++) {
            // Java would also take hexadecimal, "Infinity" and a trailing "f".
            if ("0123456789+-.,eE".indexOf(text.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = Double.parseDouble(text.replace(',', '.'));
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The shortest form with no exponent. */
    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Writes printable ASCII, cut or padded to the field's width. */
    static void put(byte[] bytes, int offset, int length, String text) {
        Arrays.fill(bytes, offset, offset + length, (byte) ' ');
        for (int i = 0; i < Math.min(length, text.length()); i++) {
            char c = text.charAt(i);
            bytes[offset + i] = (byte) (c == 'µ' || c == 'μ' ? 'u' : c < ' ' || c > '~' ? '_' : c);
        }
    }
}
