package org.somnigraph.study.rounds;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.panache.common.Sort;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.LockModeType;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.EventGroup;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Stretches of some studies that several people score blind. Change it, or its scorers, only under {@link #locked}. */
@Entity
@Table(name = "reliability_round")
class Round extends PanacheEntityBase {
    @Id
    private UUID id;

    private String siteId;
    private String name;
    private String reference;
    private int passMarkPct;
    private String[] eventGroups;
    private Instant createdAt;
    private String createdBy;
    private @Nullable Instant closedAt;

    @ElementCollection
    @CollectionTable(name = "round_stretch", joinColumns = @JoinColumn(name = "round_id"))
    @OrderColumn(name = "position")
    private List<Stretch> stretches;

    Round() {}

    Round(
            String siteId,
            String name,
            String reference,
            int passMarkPct,
            List<Stretch> stretches,
            Set<EventGroup> eventGroups,
            String createdBy,
            Instant now) {
        this.id = UUID.randomUUID();
        this.siteId = siteId;
        this.name = name;
        this.reference = reference;
        this.passMarkPct = passMarkPct;
        this.stretches = new ArrayList<>(stretches);
        this.eventGroups = eventGroups.stream().sorted().map(EventGroup::key).toArray(String[]::new);
        this.createdBy = createdBy;
        this.createdAt = now;
    }

    static Round get(UUID id) {
        return Round.<Round>findByIdOptional(id).orElseThrow(Round::gone);
    }

    static Round locked(UUID id) {
        return Round.<Round>findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE).orElseThrow(Round::gone);
    }

    /** Newest first. */
    static List<Round> at(String site) {
        return list("siteId", Sort.descending("createdAt"), site);
    }

    UUID id() {
        return id;
    }

    String site() {
        return siteId;
    }

    String name() {
        return name;
    }

    String reference() {
        return reference;
    }

    int passMarkPct() {
        return passMarkPct;
    }

    /** The keys of the groups of events that its scorers mark. */
    List<String> eventGroups() {
        return List.of(eventGroups);
    }

    Instant createdAt() {
        return createdAt;
    }

    String createdBy() {
        return createdBy;
    }

    @Nullable
    Instant closedAt() {
        return closedAt;
    }

    /** The reference comes first. */
    List<RoundScorer> scorers() {
        return RoundScorer.<RoundScorer>list("roundId", Sort.by("username"), id).stream()
                .sorted(Comparator.comparing(scorer -> !scorer.username().equals(reference)))
                .toList();
    }

    Optional<RoundScorer> scorer(String username) {
        return RoundScorer.<RoundScorer>find("roundId = ?1 and username = ?2", id, username)
                .singleResultOptional();
    }

    Optional<RoundScorer> submittedReference() {
        return scorer(reference).filter(RoundScorer::submitted);
    }

    /** Those that count. A study that is deleted drops out of an open round, as nobody can stage it any more. */
    List<Stretch> stretches() {
        return closedAt == null ? stretchesWithStudy() : List.copyOf(stretches);
    }

    List<Stretch> stretchesWithStudy() {
        List<UUID> kept = getEntityManager()
                .createQuery("select id from Study where id in :ids", UUID.class)
                .setParameter("ids", stretches.stream().map(Stretch::studyId).toList())
                .getResultList();
        return stretches.stream()
                .filter(stretch -> kept.contains(stretch.studyId()))
                .toList();
    }

    void requireOpen() {
        if (closedAt != null) {
            throw new Refusal(Fault.CONFLICT, "The round is closed");
        }
    }

    void close(Instant now) {
        stretches.retainAll(stretchesWithStudy());
        closedAt = now;
    }

    private static Refusal gone() {
        return new Refusal(Fault.NOT_FOUND, "There is no such round");
    }
}
