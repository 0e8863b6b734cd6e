package org.somnigraph.study.registry;

import org.jspecify.annotations.Nullable;
import org.somnigraph.proto.v1.ModelId;

/** How a model version is written: {@code NAME@VERSION}. */
public final class ModelReferences {
    private ModelReferences() {}

    public static String of(ModelId model) {
        return of(model.getName(), model.getVersion());
    }

    static String of(String name, @Nullable String version) {
        return version == null ? name : name + "@" + version;
    }
}
