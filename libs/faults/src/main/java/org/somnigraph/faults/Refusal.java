package org.somnigraph.faults;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A catalogued fault, with a message for the person who caused it or can fix it.
 *
 * <p>The message may quote a user's file, so services return it to the caller and log only {@link #fault()}.
 */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Fault fault;

    public Refusal(Fault fault, String message) {
        this(fault, message, null);
    }

    public Refusal(Fault fault, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.fault = fault;
    }

    public Fault fault() {
        return fault;
    }

    @Override
    public String getMessage() {
        return Objects.requireNonNullElse(super.getMessage(), fault.title());
    }
}
