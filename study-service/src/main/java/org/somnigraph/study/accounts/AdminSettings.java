package org.somnigraph.study.accounts;

import io.smallrye.config.ConfigMapping;
import java.util.List;
import java.util.Optional;

@ConfigMapping(prefix = "somnigraph.admin")
public interface AdminSettings {
    /** A network administrator's bearer token, valid for as long as it is set. */
    Optional<String> token();

    /** The first password of the local account `admin`. */
    Optional<String> password();

    /** People who become network administrators at their first sign-in by OIDC. */
    Optional<List<String>> usernames();
}
