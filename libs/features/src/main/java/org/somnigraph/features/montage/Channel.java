package org.somnigraph.features.montage;

/**
 * A signal, or the difference of two, that fills a role.
 *
 * @param reference the signal subtracted, or {@link #NO_REFERENCE}
 * @param substitute whether the channel is not known to be what the role asks for, or stands in for a dead one
 * @param maxHz bands above this are left out; 0 for no limit
 */
public record Channel(Role role, String label, int signal, int reference, boolean substitute, double maxHz) {
    public static final int NO_REFERENCE = -1;
}
