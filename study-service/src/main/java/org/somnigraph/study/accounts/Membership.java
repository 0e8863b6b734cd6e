package org.somnigraph.study.accounts;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.util.SortedMap;
import java.util.TreeMap;
import org.somnigraph.study.access.Role;

@Entity
@IdClass(Membership.Key.class)
class Membership extends PanacheEntityBase {
    record Key(String siteId, String username) {}

    @Id
    private String siteId;

    @Id
    private String username;

    @Enumerated(EnumType.STRING)
    private Role role;

    Membership() {}

    Membership(String siteId, String username, Role role) {
        this.siteId = siteId;
        this.username = username;
        this.role = role;
    }

    static SortedMap<String, Role> rolesOf(String username) {
        SortedMap<String, Role> roles = new TreeMap<>();
        Membership.<Membership>list("username", username).forEach(held -> roles.put(held.siteId(), held.role()));
        return roles;
    }

    String siteId() {
        return siteId;
    }

    String username() {
        return username;
    }

    Role role() {
        return role;
    }
}
