package org.somnigraph.report;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/** A4 pages to draw on from the top down, in points. A new page opens when the current one is full. */
final class Pages implements Closeable {
    static final float LEFT = 46;
    static final float RIGHT = PDRectangle.A4.getWidth() - LEFT;
    static final int INK = 0x1c2530;
    static final int MUTED = 0x5b6673;
    static final int RULE = 0xd5dae0;

    private static final float TOP = 44;
    private static final float BOTTOM = PDRectangle.A4.getHeight() - 52;

    /** The size, colour and weight of text. */
    record Style(float size, int colour, boolean bold) {
        static final Style BODY = new Style(9, INK, false);
        static final Style LABEL = new Style(9, MUTED, false);
        static final Style SMALL = new Style(7.5f, MUTED, false);
        static final Style HEADING = new Style(10.5f, INK, true);
    }

    /** How far down the current page is filled. */
    float y = TOP;

    private final PDDocument document;
    private final Typeface typeface;
    private final String footer;
    private PDPageContentStream content;

    Pages(PDDocument document, Typeface typeface, String footer) throws IOException {
        this.document = document;
        this.typeface = typeface;
        this.footer = footer;
        content = openPage(document);
    }

    private static PDPageContentStream openPage(PDDocument document) throws IOException {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        return new PDPageContentStream(document, page);
    }

    /** Turns the page unless this much height is left on it. */
    void need(float height) throws IOException {
        if (y + height > BOTTOM) {
            close();
            content = openPage(document);
            y = TOP;
        }
    }

    void text(String text, float x, float baseline, Style style) throws IOException {
        colour(style.colour());
        // The bundled font has one weight, so bold is a thin outline.
        content.setLineWidth(style.size() / 32);
        content.beginText();
        content.setRenderingMode(style.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
        content.newLineAtOffset(x, flipped(baseline));
        for (Typeface.Piece piece : typeface.pieces(text)) {
            content.setFont(piece.font(), style.size());
            content.showText(piece.text());
        }
        content.endText();
    }

    void textEndingAt(String text, float x, float baseline, Style style) throws IOException {
        text(text, x - typeface.width(text, style.size()), baseline, style);
    }

    void textCentredAt(String text, float x, float baseline, Style style) throws IOException {
        text(text, x - typeface.width(text, style.size()) / 2, baseline, style);
    }

    /** Wraps the text between the two edges and moves down past it. */
    void paragraph(String text, float left, float right, Style style) throws IOException {
        for (String line : lines(text, right - left, style)) {
            need(style.size() * 1.4f);
            y += style.size() * 1.4f;
            text(line, left, y, style);
        }
    }

    List<String> lines(String text, float width, Style style) throws IOException {
        return typeface.wrap(text, style.size(), width);
    }

    void box(float x, float top, float width, float height, int colour) throws IOException {
        colour(colour);
        content.addRect(x, flipped(top + height), width, height);
        content.fill();
    }

    void rule(float left, float right, float at) throws IOException {
        box(left, at, right - left, 0.5f, RULE);
    }

    private void colour(int rgb) throws IOException {
        float red = (rgb >> 16) / 255f;
        float green = (rgb >> 8 & 0xff) / 255f;
        float blue = (rgb & 0xff) / 255f;
        content.setNonStrokingColor(red, green, blue);
        content.setStrokingColor(red, green, blue);
    }

    private static float flipped(float fromTop) {
        return PDRectangle.A4.getHeight() - fromTop;
    }

    /** Finishes the current page. */
    @Override
    public void close() throws IOException {
        rule(LEFT, RIGHT, BOTTOM + 8);
        text(StudyExport.NOTICE, LEFT, BOTTOM + 20, Style.SMALL);
        textEndingAt("Page " + document.getNumberOfPages(), RIGHT, BOTTOM + 20, Style.SMALL);
        // Names the study on every page, in case they are parted.
        for (String line :
                lines(footer, RIGHT - LEFT, Style.SMALL).stream().limit(1).toList()) {
            text(line, LEFT, BOTTOM + 30, Style.SMALL);
        }
        content.close();
    }
}
