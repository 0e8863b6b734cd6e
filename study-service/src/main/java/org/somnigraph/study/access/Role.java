package org.somnigraph.study.access;

import java.util.Locale;
import org.somnigraph.study.http.Inputs;

/** What someone may do at a site. Each role includes those before it. */
public enum Role {
    READER,
    SCORER,
    SITE_ADMIN,
    NETWORK_ADMIN;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    /** A role that a site can grant, by its name in a request. */
    public static Role granted(String name) {
        Role role = Inputs.choice(Role.class, name, "role");
        if (role == NETWORK_ADMIN) {
            throw Inputs.invalid("A site's roles are READER, SCORER and SITE_ADMIN");
        }
        return role;
    }

    String inWords() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
