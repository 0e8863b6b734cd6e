package org.somnigraph.postgres;

import com.sun.security.auth.module.UnixSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Runs PostgreSQL's programs, which refuse to run as root. */
final class Programs {
    private static final int NOBODY = 65534;

    /** In a user namespace of its own, root appears as nobody and still owns its files. */
    private static final List<String> IN_NAMESPACE = List.of("unshare", "--user");

    /** For containers that forbid namespaces. The capability lets it reach folders below root's home. */
    private static final List<String> AS_NOBODY = List.of(
            "setpriv",
            "--reuid=" + NOBODY,
            "--regid=" + NOBODY,
            "--clear-groups",
            "--securebits=+no_setuid_fixup",
            "--inh-caps=-all,+dac_override",
            "--ambient-caps=+dac_override");

    private final Binaries binaries;
    private final Path folder;
    private final List<String> prefix;

    Programs(Binaries binaries, Path folder) {
        this.binaries = binaries;
        this.folder = folder;
        this.prefix = Binaries.WINDOWS || new UnixSystem().getUid() != 0 ? List.of() : wayOutOfRoot();
    }

    /** PostgreSQL insists on owning its data folder, and on nobody else being able to read it. */
    void handOver(Path data) throws IOException {
        if (prefix.equals(AS_NOBODY)) {
            Files.setAttribute(data, "unix:uid", NOBODY);
        }
        Folders.restrict(data, "rwx------");
    }

    /** Whether the program succeeded; what it printed is then in {@link #output()}. */
    boolean run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(binaries.program(program).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output().toFile());
        // The user's own PostgreSQL settings and locale must not reach this server.
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder.start().onExit().join().exitValue() == 0;
    }

    Path output() {
        return folder.resolve("last-command.log");
    }

    private static List<String> wayOutOfRoot() {
        return Stream.of(IN_NAMESPACE, AS_NOBODY)
                .filter(Programs::works)
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Fault.MISCONFIGURED,
                        "PostgreSQL does not run as root, and neither unshare nor setpriv works here."
                                + " Run as an ordinary user"));
    }

    private static boolean works(List<String> prefix) {
        List<String> command = new ArrayList<>(prefix);
        command.add("true");
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
