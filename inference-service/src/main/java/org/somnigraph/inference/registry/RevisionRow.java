package org.somnigraph.inference.registry;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "revision")
class RevisionRow {
    static final int ONLY = 1;

    @Id
    int id;

    long number;

    @Singleton
    static class Repository implements PanacheRepositoryBase<RevisionRow, Integer> {}
}
