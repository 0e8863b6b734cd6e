package org.somnigraph.study.rounds;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.somnigraph.report.ReliabilityReport;
import org.somnigraph.study.accounts.Names;
import org.somnigraph.study.audit.Audit;
import org.somnigraph.study.sites.Sites;

/** Writes a round's results as a PDF, as far as the caller may see them, and records that it left. */
@ApplicationScoped
class RoundReports {
    private final RoundResults results;
    private final Sites sites;
    private final Names names;
    private final Audit audit;

    RoundReports(RoundResults results, Sites sites, Names names, Audit audit) {
        this.results = results;
        this.sites = sites;
        this.names = names;
        this.audit = audit;
    }

    record Pdf(String fileName, byte[] content) {}

    Pdf write(UUID id) throws IOException {
        RoundResults.Results found = results.of(id);
        RoundView round = found.round();
        Map<String, ReliabilityReport.Scorer> submitted = new HashMap<>();
        List<String> absent = new ArrayList<>();
        for (RoundView.ScorerView scorer : round.scorers()) {
            String username = scorer.person().username();
            if (scorer.submittedAt() == null) {
                absent.add(scorer.person().name());
            } else {
                submitted.put(
                        username,
                        new ReliabilityReport.Scorer(names.of(username), scorer.submittedAt(), scorer.seenBefore()));
            }
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        new ReliabilityReport(
                        id.toString(),
                        round.name(),
                        sites.name(round.site()),
                        sites.letterhead(round.site()),
                        round.passMarkPct(),
                        round.createdAt(),
                        round.closedAt(),
                        round.stretches().stream()
                                .map(stretch -> new ReliabilityReport.Stretch(
                                        stretch.study().toString(), stretch.firstEpoch(), stretch.epochs()))
                                .toList(),
                        Objects.requireNonNull(
                                submitted.get(round.scorers().get(0).person().username())),
                        found.scorers().stream()
                                .map(result -> describe(result, submitted))
                                .toList(),
                        absent)
                .writePdf(file);
        audit.ofSite("round.exported", round.site(), id.toString());
        return new Pdf("reliability-" + round.name() + ".pdf", file.toByteArray());
    }

    private static ReliabilityReport.Result describe(
            RoundResults.ScorerResult result, Map<String, ReliabilityReport.Scorer> submitted) {
        return new ReliabilityReport.Result(
                Objects.requireNonNull(submitted.get(result.person().username())),
                result.agreement(),
                result.history().stream()
                        .map(past ->
                                new ReliabilityReport.Earlier(past.name(), past.passMarkPct(), past.agreementPct()))
                        .toList(),
                result.onEvents());
    }
}
