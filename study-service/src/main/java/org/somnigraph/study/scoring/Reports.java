package org.somnigraph.study.scoring;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.somnigraph.report.StudyExport;
import org.somnigraph.study.accounts.Names;
import org.somnigraph.study.events.Findings;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.sites.SiteView;
import org.somnigraph.study.sites.Sites;
import org.somnigraph.study.studies.Studies;
import org.somnigraph.study.studies.StudySummary;
import org.somnigraph.study.studies.StudyWarnings;

/** Gathers what a scoring's exports say. For a signed one, all that could have changed comes from its signature. */
@ApplicationScoped
@Transactional
public class Reports {
    private static final String SITE_UNSURE =
            "The site's settings were changed after this revision was signed, so it may have had another name then";

    private final Studies studies;
    private final Sites sites;
    private final Names names;
    private final Clock clock;

    Reports(Studies studies, Sites sites, Names names, Clock clock) {
        this.studies = studies;
        this.sites = sites;
        this.names = names;
        this.clock = clock;
    }

    public StudyExport describe(ScoredNight scored, Figures.Reckoning reckoning) {
        Findings findings = reckoning.findings();
        Marks marks = scored.marks();
        StudySummary study = scored.study();
        ScoringSummary scoring = scored.summary();
        SignatureView signature = scoring.signature();
        Particulars said = signature == null
                ? today(scored, findings, null)
                : Signature.of(scoring.id()).particulars();
        List<String> warnings = new ArrayList<>(said.warnings() == null ? warnings(scored) : List.of(said.warnings()));
        if (said.siteNameUnsure()) {
            warnings.add(SITE_UNSURE);
        }
        StudyExport export = StudyExport.of(scored.scoring())
                .withStudyId(study.id().toString())
                .withSite(said.siteName())
                .withLetterhead(sites.letterhead(List.of(said.letterhead()), said.logoId()))
                .withSubjectCode(said.subject())
                .withSubjectLost(said.subjectLost())
                .withStart(study.start())
                .withLights(scoring.lights().inSeconds())
                .withLightsFromRecording(scoring.lightsFromRecording())
                .withStatistics(scored.statistics())
                .withEvents(findings.events(marks), marks.periods(), findings.trends(marks))
                .withDesaturationsDetected(findings.givesDesaturations(marks))
                .withFigures(reckoning.figures())
                .withAuthor(scoring.author())
                .withNames(said.authorName(), said.signerName())
                .withChannels(scoring.channels().stream()
                        .map(ScoringSummary.ChannelUsed::label)
                        .toList())
                .withWarnings(warnings)
                .withSynthetic(study.synthetic())
                .withReview(scored.counts());
        if (scoring.kind() == ScoringKind.REVISION) {
            export = export.withRevision(scoring.id().toString(), scoring.label());
        }
        if (scoring.model() != null) {
            export = export.withModel(scoring.model().name(), scoring.model().version());
        }
        return signature == null ? export.withIssued(clock.instant()) : signed(export, scoring, signature);
    }

    /** As they stand now, for a draft or for a signature to keep. */
    Particulars today(ScoredNight scored, Findings findings, @Nullable String signer) {
        SiteView site = sites.view(scored.study().site());
        String author = scored.summary().author();
        return new Particulars(
                scored.study().subject(),
                false,
                site.name(),
                false,
                site.letterhead().toArray(String[]::new),
                site.logo(),
                author == null ? null : names.of(author),
                signer == null ? null : names.of(signer),
                Stream.concat(warnings(scored).stream(), findings.warnings().stream())
                        .toArray(String[]::new));
    }

    private static StudyExport signed(StudyExport export, ScoringSummary scoring, SignatureView signature) {
        Instant issued = signature.interpretation() == null
                ? scoring.signedAt()
                : signature.interpretation().signedAt();
        return export.withSignature(scoring.signedBy(), scoring.signedAt())
                .withAmendment(signature.replaces(), signature.reason())
                .withSupersededBy(signature.supersededBy())
                .withInterpretation(signature.interpretation())
                .withIssued(issued);
    }

    private List<String> warnings(ScoredNight scored) {
        UUID study = scored.study().id();
        return StudyWarnings.of(
                scored.summary().warnings(), studies.recordingOf(study).warnings());
    }
}
