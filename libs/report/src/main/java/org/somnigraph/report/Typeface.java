package org.somnigraph.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/**
 * The report's embedded fonts. A character that none can draw is printed as its code point, so that two subject codes
 * never look alike.
 */
final class Typeface {
    /** Names a TrueType file for scripts beyond Latin, Greek and Cyrillic. */
    static final String EXTRA_FONT_VARIABLE = "SOMNIGRAPH_REPORT_FONT";

    private static final String BUNDLED = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

    /** Text that one font can draw. */
    record Piece(PDType0Font font, String text) {}

    private record Face(PDType0Font font, CmapLookup glyphs) {}

    private final List<Face> faces = new ArrayList<>();

    Typeface(PDDocument document, @Nullable String extraFont) throws IOException {
        try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(BUNDLED), BUNDLED)) {
            add(document, in);
        }
        if (extraFont != null && !extraFont.isBlank()) {
            try (InputStream in = Files.newInputStream(Path.of(extraFont))) {
                add(document, in);
            } catch (IOException e) {
                throw new Refusal(Fault.MISCONFIGURED, EXTRA_FONT_VARIABLE + " does not name a TrueType font", e);
            }
        }
    }

    private void add(PDDocument document, InputStream in) throws IOException {
        TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in));
        // Ligatures would make the text harder to search and copy.
        font.setEnableGsub(false);
        document.registerTrueTypeFontForClosing(font);
        faces.add(new Face(PDType0Font.load(document, font, true), font.getUnicodeCmapLookup()));
    }

    List<Piece> pieces(String text) {
        List<Piece> pieces = new ArrayList<>();
        for (int point : Normalizer.normalize(PlainText.of(text), Normalizer.Form.NFC)
                .codePoints()
                .toArray()) {
            Face face = faces.stream()
                    .filter(one -> runsLeftToRight(point) && one.glyphs().getGlyphId(point) != 0)
                    .findFirst()
                    .orElse(null);
            PDType0Font font = (face == null ? faces.get(0) : face).font();
            String shown = face == null ? String.format(Locale.ROOT, "[U+%04X]", point) : Character.toString(point);
            if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).font().equals(font)) {
                shown = pieces.remove(pieces.size() - 1).text() + shown;
            }
            pieces.add(new Piece(font, shown));
        }
        return pieces;
    }

    /** Nothing here reorders or joins letters, and a name drawn backwards is worse than one spelled out. */
    private static boolean runsLeftToRight(int point) {
        byte direction = Character.getDirectionality(point);
        return direction != Character.DIRECTIONALITY_RIGHT_TO_LEFT
                && direction != Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC
                && Character.getType(point) != Character.FORMAT;
    }

    float width(String text, float size) throws IOException {
        float width = 0;
        for (Piece piece : pieces(text)) {
            width += piece.font().getStringWidth(piece.text()) * size / 1000;
        }
        return width;
    }

    /** Breaks at spaces where it can, and inside a word that is wider than the line. */
    List<String> wrap(String text, float size, float lineWidth) throws IOException {
        List<String> lines = new ArrayList<>();
        String rest = PlainText.of(text);
        while (!rest.isEmpty()) {
            int end = 0;
            float width = 0;
            while (end < rest.length()) {
                int next = rest.offsetByCodePoints(end, 1);
                width += rest.charAt(end) == ' ' ? size * 0.28f : width(rest.substring(end, next), size);
                if (width > lineWidth && end > 0) {
                    end = rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
                    break;
                }
                end = next;
            }
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        return lines;
    }
}
