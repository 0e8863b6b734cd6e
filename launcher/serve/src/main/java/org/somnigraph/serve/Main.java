package org.somnigraph.serve;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.util.Arrays;
import org.somnigraph.faults.Refusal;
import picocli.CommandLine;

/** The entry point of {@code somnigraph serve}. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        boolean named = arguments.length > 0 && arguments[0].equals("serve");
        CommandLine command = new CommandLine(new Serve())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, line, parsed) -> {
                    if (!(failure instanceof Refusal refusal)) {
                        throw failure;
                    }
                    line.getErr().println("somnigraph: " + refusal.getMessage());
                    return refusal.fault().exitCode();
                });
        System.exit(command.execute(Arrays.copyOfRange(arguments, named ? 1 : 0, arguments.length)));
    }
}
