package org.somnigraph.training.progress;

import java.io.PrintWriter;

/** Progress on standard error. A terminal also gets a status line that is redrawn in place. */
public final class ConsoleProgress implements Progress {
    private static final String CLEAR_LINE = "\r\033[K";

    private final PrintWriter out;
    private final boolean terminal;
    private String shown = "";

    public ConsoleProgress(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    @Override
    public void line(String text) {
        status("");
        out.println(text);
        out.flush();
    }

    @Override
    public void status(String text) {
        if (terminal && !text.equals(shown)) {
            out.print(CLEAR_LINE + text);
            out.flush();
            shown = text;
        }
    }
}
