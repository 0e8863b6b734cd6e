package org.somnigraph.kit.trace;

import org.somnigraph.faults.Refusal;

/** A failure with its classes and stack but none of its messages, which may quote a patient's file. Safe to log. */
public final class Redacted extends Exception {
    private static final long serialVersionUID = 1L;
    private static final int DEEPEST_CAUSE = 8;

    private Redacted(Throwable failure, int depth) {
        super(
                failure instanceof Refusal refusal
                        ? refusal.fault().code()
                        : failure.getClass().getName(),
                failure.getCause() == null || depth == DEEPEST_CAUSE
                        ? null
                        : new Redacted(failure.getCause(), depth + 1));
        setStackTrace(failure.getStackTrace());
    }

    public static Redacted of(Throwable failure) {
        return new Redacted(failure, 0);
    }
}
