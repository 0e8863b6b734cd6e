package org.somnigraph.study.accounts;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.NewCookie;
import org.somnigraph.study.access.Identities;

@ApplicationScoped
class SessionCookies {
    private final boolean secure;

    SessionCookies(AccountSettings settings) {
        this.secure = settings.secureCookies().orElse(!settings.local());
    }

    /** It has no age, so it goes when the browser closes. */
    NewCookie holding(String secret) {
        return cookie(secret).build();
    }

    NewCookie cleared() {
        return cookie("").maxAge(0).build();
    }

    private NewCookie.Builder cookie(String value) {
        NewCookie.Builder cookie = new NewCookie.Builder(Identities.SESSION_COOKIE);
        cookie.value(value).path("/").httpOnly(true).secure(secure).sameSite(NewCookie.SameSite.STRICT);
        return cookie;
    }
}
