package org.somnigraph.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** What a command did. */
record Run(int exitCode, String out, String err) {
    static Run of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = Main.run(
                new PrintStream(out),
                new PrintStream(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(exitCode, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    static Path real(String name) {
        String data = System.getenv("SOMNIGRAPH_DATA");
        assumeTrue(data != null, "SOMNIGRAPH_DATA is not set, so the tests on real data are skipped");
        return Path.of(data, name);
    }

    Run succeeds() {
        assertThat(exitCode).as(err).isZero();
        return this;
    }

    void isRefusedWith(String... reasons) {
        assertThat(exitCode).as(err).isEqualTo(2);
        assertThat(err).contains(reasons).doesNotContain("\tat ", "Exception");
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(succeeds().out);
    }
}
