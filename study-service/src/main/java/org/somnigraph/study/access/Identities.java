package org.somnigraph.study.access;

import java.util.Optional;

/** Turns credentials into a caller. Both methods are empty for credentials that are wrong, expired or revoked. */
public interface Identities {
    String SESSION_COOKIE = "somnigraph_session";

    Optional<Caller> ofBearerToken(String token);

    Optional<Caller> ofSession(String secret);
}
