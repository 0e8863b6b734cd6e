package org.somnigraph.model;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** ONNX Runtime reports home unless the process environment says otherwise before it loads; its API cannot stop it. */
final class Telemetry {
    private static final String SWITCH = "ORT_DISABLE_TELEMETRY";

    private Telemetry() {}

    /** Java cannot change its own environment, so this asks the C library when the launcher has not set the switch. */
    static void switchOff() {
        if (!"1".equals(System.getenv(SWITCH))) {
            NativeEnvironment.set();
        }
    }

    /** Apart, so that JNA loads only when it is needed. */
    private static final class NativeEnvironment {
        static void set() {
            int status = Platform.isWindows()
                    ? NativeLibrary.getInstance("ucrtbase")
                            .getFunction("_putenv_s")
                            .invokeInt(new Object[] {SWITCH, "1"})
                    : NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                            .getFunction("setenv")
                            .invokeInt(new Object[] {SWITCH, "1", 1});
            if (status != 0) {
                throw new Refusal(Fault.MISCONFIGURED, "Set " + SWITCH + "=1 in the environment.");
            }
        }
    }
}
