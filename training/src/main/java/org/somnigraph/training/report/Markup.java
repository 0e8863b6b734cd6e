package org.somnigraph.training.report;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Text and numbers as the report writes them. */
final class Markup {
    private Markup() {}

    /** Keeps names that came from files and folders from being read as markup. */
    static String text(String value) {
        return value.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }

    static String percent(@Nullable Double share) {
        return share == null || share.isNaN() ? "–" : format("%.1f%%", 100 * share);
    }

    static String decimal(@Nullable Double value) {
        return value == null || value.isNaN() ? "–" : format("%.3f", value);
    }

    static String count(int value) {
        return format("%,d", value);
    }

    /** A table of plain text, in which the first cell of each row names it. */
    static String table(List<String> headings, List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
        headings.forEach(heading ->
                html.append("<th scope=\"col\">").append(text(heading)).append("</th>"));
        html.append("</tr></thead><tbody>\n");
        for (List<String> row : rows) {
            html.append("<tr><th scope=\"row\">").append(text(row.get(0))).append("</th>");
            row.stream()
                    .skip(1)
                    .forEach(cell -> html.append("<td>").append(text(cell)).append("</td>"));
            html.append("</tr>\n");
        }
        return html.append("</tbody></table></div>\n").toString();
    }
}
