package org.somnigraph.inference.registry;

/** The names of routes. A route points at one version. */
final class Routes {
    static final String DEFAULT = "default";
    static final String SERVING = "serving";
    static final String SITE_PREFIX = "site:";
    static final String ALIAS_PREFIX = "alias:";

    private Routes() {}

    /** A site's pin, or the network default for no site. */
    static String of(String siteId) {
        return siteId.isEmpty() ? DEFAULT : SITE_PREFIX + siteId;
    }

    static String alias(String model, String alias) {
        return ALIAS_PREFIX + model + "@" + alias;
    }

    static String serving(String model) {
        return alias(model, SERVING);
    }
}
