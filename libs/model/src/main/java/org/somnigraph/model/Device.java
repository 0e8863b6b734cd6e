package org.somnigraph.model;

import java.util.Arrays;
import java.util.Locale;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Where models run. */
public enum Device {
    /** CUDA when it works, otherwise the CPU. */
    AUTO,
    CUDA,
    CPU;

    public static Device ofKey(String key) {
        return Arrays.stream(values())
                .filter(device -> device.key().equalsIgnoreCase(key.strip()))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Fault.INVALID_REQUEST, "The device must be auto, cuda or cpu, not \"" + key + "\"."));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
