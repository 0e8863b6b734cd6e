package org.somnigraph.training.progress;

/** Hears how long work is going. */
public interface Progress {
    /** Something that is worth a line of its own. */
    void line(String text);

    /** Something that the next message replaces; only a terminal shows it. */
    default void status(String text) {}

    /** The same listener, with words in front of each message. */
    default Progress within(String prefix) {
        Progress outer = this;
        return new Progress() {
            @Override
            public void line(String text) {
                outer.line(prefix + ", " + text);
            }

            @Override
            public void status(String text) {
                outer.status(prefix + ", " + text);
            }
        };
    }
}
