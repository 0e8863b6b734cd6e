package org.somnigraph.study.accounts;

import io.quarkus.security.AuthenticationException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.access.Caller;
import org.somnigraph.study.access.Identities;
import org.somnigraph.study.access.Secrets;

/** Tells the three kinds of bearer token apart: the administrator's, an API token, and an OIDC issuer's. */
@ApplicationScoped
class CredentialCheck implements Identities {
    private static final Duration ISSUER_DEADLINE = Duration.ofSeconds(20);

    private final Accounts accounts;
    private final AdminSettings admin;
    private final CurrentIdentityAssociation issuer;
    private final boolean oidc;
    private final List<String> audiences;

    CredentialCheck(
            Accounts accounts,
            AdminSettings admin,
            CurrentIdentityAssociation issuer,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean oidc,
            @ConfigProperty(name = "quarkus.oidc.token.audience") List<String> audiences) {
        this.accounts = accounts;
        this.admin = admin;
        this.issuer = issuer;
        this.oidc = oidc;
        this.audiences = audiences;
    }

    boolean oidc() {
        return oidc;
    }

    @Override
    public Optional<Caller> ofBearerToken(String token) {
        if (admin.token().filter(secret -> Secrets.same(token, secret)).isPresent()) {
            return Optional.of(accounts.administrator());
        }
        if (token.startsWith(ApiToken.PREFIX)) {
            return accounts.ofApiToken(token);
        }
        return oidc && !token.isEmpty() ? signedByIssuer().map(this::bearerOf) : Optional.empty();
    }

    private Caller bearerOf(JsonWebToken token) {
        if (IssuerTokens.isIdToken(token)) {
            throw new Refusal(Fault.UNAUTHENTICATED, "This is an ID token; send the access token");
        }
        try {
            return accounts.ofIssuer(token);
        } catch (NotAdmitted e) {
            throw new Refusal(Fault.UNAUTHENTICATED, String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public Optional<Caller> ofSession(String secret) {
        return accounts.ofSession(secret);
    }

    /** The token of this request, once Quarkus has checked signature, expiry and audience. */
    Optional<JsonWebToken> signedByIssuer() {
        SecurityIdentity identity;
        try {
            identity = issuer.getDeferredIdentity().await().atMost(ISSUER_DEADLINE);
        } catch (RuntimeException failure) {
            if (failure instanceof AuthenticationException) {
                refuseIfMisaddressed(failure);
                return Optional.empty();
            }
            throw new Refusal(Fault.UNAVAILABLE, "The OIDC issuer cannot be reached", failure);
        }
        return identity.getPrincipal() instanceof JsonWebToken token ? Optional.of(token) : Optional.empty();
    }

    /** These two come of how a provider is set up, and a new token would not help. The signature has passed by then. */
    private void refuseIfMisaddressed(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (!(cause instanceof InvalidJwtException invalid)) {
                continue;
            }
            if (invalid.hasErrorCode(ErrorCodes.ISSUER_INVALID)) {
                throw new Refusal(
                        Fault.UNAUTHENTICATED, "The token names another issuer than the one that is set here");
            }
            if (invalid.hasErrorCode(ErrorCodes.AUDIENCE_INVALID)
                    || invalid.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)) {
                throw new Refusal(
                        Fault.UNAUTHENTICATED,
                        "The token is not meant for this service. Have the issuer give it the audience `"
                                + String.join("` or `", audiences) + "`");
            }
        }
    }
}
