package org.somnigraph.study.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says who may call a route. The {@link Gate} lets nobody through to a route without it. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Allowed {
    To value();

    enum To {
        ANYONE,
        SIGNED_IN,
        READER,
        SCORER,
        SITE_ADMIN,
        MODEL_ADMIN,
        NETWORK_ADMIN
    }
}
