package org.somnigraph.cli.remote;

import java.time.Duration;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** A failure that may pass: a busy or restarting server, or a broken connection. */
final class TryAgain extends Refusal {
    private static final long serialVersionUID = 1L;

    private final Duration after;

    TryAgain(Fault fault, String message, Duration after) {
        super(fault, message);
        this.after = after;
    }

    /** The server's Retry-After; zero if it gave none. */
    Duration after() {
        return after;
    }
}
