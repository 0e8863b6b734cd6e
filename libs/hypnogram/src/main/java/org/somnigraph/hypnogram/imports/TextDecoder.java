package org.somnigraph.hypnogram.imports;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one place where a hypnogram's bytes become text, with {@code \n} for every line ending. */
final class TextDecoder {
    private static final int SNIFFED_BYTES = 512;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int FULL_WIDTH_OFFSET = 0xfee0;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)");

    private TextDecoder() {}

    static String decode(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        if (head.startsWith("PK\3\4") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw Refusals.malformed("The file is a spreadsheet or an archive; save the hypnogram as CSV or text");
        }
        if (head.startsWith("%PDF")) {
            throw Refusals.malformed("The file is a PDF document, not a hypnogram");
        }
        Charset wide = wideCharset(head);
        return tidy(wide != null ? new String(bytes, wide) : narrow(bytes, head));
    }

    /** By the byte-order mark, or else by where ASCII text has its zero bytes. */
    private static @Nullable Charset wideCharset(String head) {
        int[] zeros = new int[4];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 4] += head.charAt(i) == 0 ? 1 : 0;
        }
        int most = head.length() / 8;
        if (head.startsWith("\u00ff\u00fe\0\0") || (zeros[0] <= most && zeros[1] > most && zeros[2] > most)) {
            return Charset.forName("UTF-32LE");
        } else if (head.startsWith("\0\0\u00fe\u00ff") || (zeros[3] <= most && zeros[1] > most && zeros[2] > most)) {
            return Charset.forName("UTF-32BE");
        } else if (head.startsWith("\u00ff\u00fe") || (zeros[0] <= most && zeros[1] > most)) {
            return StandardCharsets.UTF_16LE;
        } else if (head.startsWith("\u00fe\u00ff") || (zeros[1] <= most && zeros[0] > most)) {
            return StandardCharsets.UTF_16BE;
        }
        return null;
    }

    /**
     * UTF-8, with each byte that is not valid there read as Windows-1252. A wrong guess cannot change a stage: it
     * garbles an accented word, which is then refused by name.
     */
    private static String narrow(byte[] bytes, String head) {
        Matcher declared = XML_ENCODING.matcher(head);
        if (declared.find() && Charset.isSupported(declared.group(1))) {
            Charset charset = Charset.forName(declared.group(1));
            if (!charset.name().startsWith("UTF") && !head.startsWith("\u00ef\u00bb\u00bf")) {
                return new String(bytes, charset);
            }
        }
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (utf8.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
        }
        return out.flip().toString();
    }

    private static String tidy(String text) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == 0x1a)) {
            end--;
        }
        StringBuilder tidy = new StringBuilder(end);
        for (int i = 0; i < end; i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\0' ->
                    throw Refusals.malformed("The file is neither EDF nor text: line "
                            + (1 + tidy.chars().filter(one -> one == '\n').count()) + " has a NUL byte");
                case '\ufeff', '\u200b' -> {}
                case '\r' -> tidy.append(i + 1 < end && text.charAt(i + 1) == '\n' ? "" : "\n");
                case '\u0085', '\u2028', '\u2029', '\f' -> tidy.append('\n');
                case '\u00a0', '\u202f', '\u2009' -> tidy.append(' ');
                default -> tidy.append(c >= '\uff01' && c <= '\uff5e' ? (char) (c - FULL_WIDTH_OFFSET) : c);
            }
        }
        return tidy.toString();
    }
}
