package org.somnigraph.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.somnigraph.postgres.Folders;

/** Gives every test class the same {@link Cluster}, as starting one takes longer than most tests. */
final class SharedCluster implements ParameterResolver {
    private record Running(Cluster cluster) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            cluster.close();
            Folders.delete(cluster.folder);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Cluster.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Running.class, type -> start(), Running.class)
                .cluster();
    }

    private static Running start() {
        try {
            Path folder = Files.createTempDirectory("somnigraph-cluster-");
            return new Running(new Cluster(
                    folder,
                    Map.of("somnigraph.blobs.folder", folder.resolve("blobs").toString())));
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
