package org.somnigraph.report;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.somnigraph.edf.EdfFile;
import org.somnigraph.events.Period;
import org.somnigraph.events.ScoredEvents;
import org.somnigraph.events.Trends;
import org.somnigraph.events.figures.StudyFigures;
import org.somnigraph.hypnogram.Hypnogram;
import org.somnigraph.hypnogram.Lights;
import org.somnigraph.hypnogram.Scoring;
import org.somnigraph.hypnogram.SleepStatistics;

/** A scoring with what is known of its study. Immutable; every detail is optional, and null leaves it out. */
public final class StudyExport {
    static final String NOTICE = "Somnigraph assists a qualified scorer and is not a certified medical device.";

    static final String SUBJECT_LOST = "Not on record: the subject code was changed after this revision was signed";

    final Scoring scoring;
    Lights lights = Lights.NONE;
    List<String> channels = List.of();
    List<String> warnings = List.of();
    boolean lightsFromRecording;
    boolean synthetic;
    boolean subjectLost;
    boolean desaturationsDetected;
    Letterhead letterhead = Letterhead.NONE;
    ScoredEvents events = ScoredEvents.NONE;
    List<Period> periods = List.of();
    Trends trends = Trends.NONE;

    @Nullable
    String studyId;

    @Nullable
    String subjectCode;

    @Nullable
    String site;

    @Nullable
    LocalDateTime start;

    @Nullable
    String modelName;

    @Nullable
    String modelVersion;

    @Nullable
    String author;

    @Nullable
    String signer;

    @Nullable
    Instant signedAt;

    @Nullable
    Instant issued;

    @Nullable
    String authorName;

    @Nullable
    String signerName;

    @Nullable
    String revisionId;

    @Nullable
    String revisionLabel;

    @Nullable
    ReviewCounts review;

    @Nullable
    SignedRevision replaces;

    @Nullable
    String reason;

    @Nullable
    SignedRevision supersededBy;

    @Nullable
    Interpretation interpretation;

    @Nullable
    SleepStatistics signedStatistics;

    @Nullable
    StudyFigures signedFigures;

    private StudyExport(Scoring scoring) {
        this.scoring = scoring;
    }

    public static StudyExport of(Scoring scoring) {
        return new StudyExport(scoring);
    }

    public StudyExport withStudyId(@Nullable String id) {
        return with(copy -> copy.studyId = given(id));
    }

    public StudyExport withSubjectCode(@Nullable String code) {
        return with(copy -> copy.subjectCode = given(code));
    }

    public StudyExport withSite(@Nullable String name) {
        return with(copy -> copy.site = given(name));
    }

    /** The lab's clock time at the recording's first sample. */
    public StudyExport withStart(@Nullable LocalDateTime time) {
        return with(copy -> copy.start = time);
    }

    public StudyExport withLights(Lights value) {
        return with(copy -> copy.lights = value);
    }

    /** Says that nobody set the lights: they are the recording's own annotations. */
    public StudyExport withLightsFromRecording(boolean value) {
        return with(copy -> copy.lightsFromRecording = value);
    }

    /** The model whose scoring this is, or was revised from. */
    public StudyExport withModel(@Nullable String name, @Nullable String version) {
        return with(copy -> {
            copy.modelName = given(name);
            copy.modelVersion = given(version);
        });
    }

    /** The person who revised or imported the scoring. */
    public StudyExport withAuthor(@Nullable String name) {
        return with(copy -> copy.author = given(name));
    }

    /** Without a signer, reports are marked as preliminary. */
    public StudyExport withSignature(@Nullable String name, @Nullable Instant time) {
        return with(copy -> {
            copy.signer = given(name);
            copy.signedAt = time;
        });
    }

    /** The signals that were staged, each as a reader should see it. */
    public StudyExport withChannels(List<String> labels) {
        return with(copy -> copy.channels = List.copyOf(labels));
    }

    public StudyExport withWarnings(List<String> texts) {
        return with(copy -> copy.warnings = List.copyOf(texts));
    }

    /** Marks the report of a made-up night as such. */
    public StudyExport withSynthetic(boolean value) {
        return with(copy -> copy.synthetic = value);
    }

    /** When the report was issued: for a signed one, when it was last signed. */
    public StudyExport withIssued(@Nullable Instant time) {
        return with(copy -> copy.issued = time);
    }

    /** Says that the subject code under which it was signed is no longer known. */
    public StudyExport withSubjectLost(boolean value) {
        return with(copy -> copy.subjectLost = value);
    }

    public StudyExport withLetterhead(Letterhead value) {
        return with(copy -> copy.letterhead = value);
    }

    /** The author and the signer as a reader should see them, with their credentials. */
    public StudyExport withNames(@Nullable String ofAuthor, @Nullable String ofSigner) {
        return with(copy -> {
            copy.authorName = given(ofAuthor);
            copy.signerName = given(ofSigner);
        });
    }

    /** Which of the study's revisions this is. */
    public StudyExport withRevision(@Nullable String id, @Nullable String label) {
        return with(copy -> {
            copy.revisionId = given(id);
            copy.revisionLabel = given(label);
        });
    }

    public StudyExport withReview(@Nullable ReviewCounts counts) {
        return with(copy -> copy.review = counts);
    }

    /** Makes a signed report an amended one. Without a reason, it says that none was given. */
    public StudyExport withAmendment(@Nullable SignedRevision replaced, @Nullable String why) {
        return with(copy -> {
            copy.replaces = replaced;
            copy.reason = given(why);
        });
    }

    public StudyExport withSupersededBy(@Nullable SignedRevision later) {
        return with(copy -> copy.supersededBy = later);
    }

    public StudyExport withInterpretation(@Nullable Interpretation value) {
        return with(copy -> copy.interpretation = value);
    }

    /** The figures that were signed, in place of what this release would work out. */
    public StudyExport withStatistics(@Nullable SleepStatistics signed) {
        return with(copy -> copy.signedStatistics = signed);
    }

    /** The scorer's events with those that were detected, the periods, and the night's slow signals. */
    public StudyExport withEvents(ScoredEvents all, List<Period> parts, Trends signals) {
        return with(copy -> {
            copy.events = all;
            copy.periods = List.copyOf(parts);
            copy.trends = signals;
        });
    }

    /** Whether the desaturations among the events are the detector's, and not a person's. */
    public StudyExport withDesaturationsDetected(boolean detected) {
        return with(copy -> copy.desaturationsDetected = detected);
    }

    /** The indices that were signed, in place of what this release would work out. */
    public StudyExport withFigures(@Nullable StudyFigures signed) {
        return with(copy -> copy.signedFigures = signed);
    }

    /** The file's name: for the subject or else the study, and marked if it is amended or superseded. */
    public String fileName(ExportFormat format) {
        String stem = Objects.requireNonNullElse(subjectCode, Objects.requireNonNullElse(studyId, "study"));
        String revision = revisionLabel == null ? "" : "-" + revisionLabel.replace(' ', '-');
        return stem
                + (replaces == null ? "" : revision.toLowerCase(Locale.ROOT) + "-amended")
                + (supersededBy == null ? "" : "-superseded")
                + format.fileSuffix();
    }

    Standing standing() {
        if (signer == null) {
            return Standing.PRELIMINARY;
        }
        if (supersededBy != null) {
            return Standing.SUPERSEDED;
        }
        return replaces == null ? Standing.SIGNED : Standing.AMENDED;
    }

    @Nullable
    String shownAuthor() {
        return authorName == null ? author : authorName;
    }

    @Nullable
    String shownSigner() {
        return signer == null || signerName == null ? signer : signerName;
    }

    @Nullable
    String amendmentInWords() {
        return replaces == null
                ? null
                : Objects.requireNonNullElse(revisionLabel, "This report") + " replaces " + replaces.inWords();
    }

    String reasonInWords() {
        return Objects.requireNonNullElse(reason, "None was given");
    }

    @Nullable
    String supersessionInWords() {
        return supersededBy == null ? null : "Superseded by " + supersededBy.inWords() + ". Do not use this report.";
    }

    Hypnogram hypnogram() {
        return scoring.hypnogram();
    }

    SleepStatistics statistics() {
        return signedStatistics == null ? SleepStatistics.of(hypnogram(), lights) : signedStatistics;
    }

    /** Whether there is more to say than stages. Without that, an export has no field and no section for events. */
    boolean hasEvents() {
        return !events.isEmpty() || !periods.isEmpty() || !trends.isEmpty();
    }

    StudyFigures figures() {
        return signedFigures == null ? StudyFigures.of(hypnogram(), lights, events, trends, periods) : signedFigures;
    }

    /** Null when the recording's date is unknown or was withheld. */
    @Nullable
    LocalDate date() {
        return start == null || start.toLocalDate().equals(EdfFile.WITHHELD_DATE) ? null : start.toLocalDate();
    }

    private static @Nullable String given(@Nullable String text) {
        return text == null || text.isBlank() ? null : text;
    }

    private StudyExport with(Consumer<StudyExport> change) {
        StudyExport copy = new StudyExport(scoring);
        copy.lights = lights;
        copy.lightsFromRecording = lightsFromRecording;
        copy.channels = channels;
        copy.warnings = warnings;
        copy.synthetic = synthetic;
        copy.studyId = studyId;
        copy.subjectCode = subjectCode;
        copy.site = site;
        copy.start = start;
        copy.modelName = modelName;
        copy.modelVersion = modelVersion;
        copy.author = author;
        copy.signer = signer;
        copy.signedAt = signedAt;
        copy.issued = issued;
        copy.subjectLost = subjectLost;
        copy.letterhead = letterhead;
        copy.authorName = authorName;
        copy.signerName = signerName;
        copy.revisionId = revisionId;
        copy.revisionLabel = revisionLabel;
        copy.review = review;
        copy.replaces = replaces;
        copy.reason = reason;
        copy.supersededBy = supersededBy;
        copy.interpretation = interpretation;
        copy.signedStatistics = signedStatistics;
        copy.events = events;
        copy.periods = periods;
        copy.trends = trends;
        copy.desaturationsDetected = desaturationsDetected;
        copy.signedFigures = signedFigures;
        change.accept(copy);
        return copy;
    }
}
