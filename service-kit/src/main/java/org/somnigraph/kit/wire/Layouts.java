package org.somnigraph.kit.wire;

import org.somnigraph.edf.Signal;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.RecordingLayout;
import org.somnigraph.proto.v1.Layout;
import org.somnigraph.proto.v1.SignalHeader;

/** A recording's layout, to and from its message. */
public final class Layouts {
    private Layouts() {}

    public static Layout toWire(RecordingLayout layout) {
        return Layout.newBuilder()
                .addAllSignals(layout.signals().stream().map(Layouts::toWire).toList())
                .setDurationSeconds(layout.durationSeconds())
                .build();
    }

    public static RecordingLayout fromWire(Layout layout) {
        return new RecordingLayout(
                layout.getSignalsList().stream().map(Layouts::fromWire).toList(), layout.getDurationSeconds());
    }

    /** The signal that a message names by its index, or a refusal. */
    public static Signal signal(RecordingLayout layout, int index) {
        if (index < 0 || index >= layout.signals().size()) {
            throw new Refusal(
                    Fault.UNKNOWN_CHANNEL,
                    "There is no signal with index " + index + " among the recording's "
                            + layout.signals().size());
        }
        return layout.signals().get(index);
    }

    public static SignalHeader toWire(Signal signal) {
        return SignalHeader.newBuilder()
                .setIndex(signal.index())
                .setLabel(signal.label())
                .setUnit(signal.unit())
                .setRateHz(signal.rateHz())
                .setPhysicalMinimum(signal.physicalMinimum())
                .setPhysicalMaximum(signal.physicalMaximum())
                .setResolution(signal.resolution())
                .setMicrovoltsPerUnit(signal.microvoltsPerUnit())
                .setEnabled(signal.enabled())
                .build();
    }

    public static Signal fromWire(SignalHeader signal) {
        return new Signal(
                signal.getIndex(),
                signal.getLabel(),
                signal.getUnit(),
                signal.getRateHz(),
                signal.getPhysicalMinimum(),
                signal.getPhysicalMaximum(),
                signal.getResolution(),
                signal.getMicrovoltsPerUnit(),
                signal.getEnabled());
    }
}
