package org.somnigraph.inference.registry;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "route")
class RouteRow {
    @Id
    String name;

    String target;

    @Singleton
    static class Repository implements PanacheRepositoryBase<RouteRow, String> {}
}
