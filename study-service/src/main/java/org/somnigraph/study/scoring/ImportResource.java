package org.somnigraph.study.scoring;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.somnigraph.events.imports.EventNames;
import org.somnigraph.events.imports.ImportedEvents;
import org.somnigraph.hypnogram.imports.ImportOptions;
import org.somnigraph.study.access.Allowed;
import org.somnigraph.study.bodies.LargeBodies;
import org.somnigraph.study.bodies.Multipart;
import org.somnigraph.study.events.Marks;
import org.somnigraph.study.events.MarksView;
import org.somnigraph.study.problems.InvalidRequest;
import org.somnigraph.study.requests.Parameters;

@Path("/api/v1/studies")
@Tag(name = "Scorings")
public class ImportResource {
    private static final int LARGEST_FILE_BYTES = 32 << 20;
    private static final String START =
            "The first epoch's HH:MM:SS by the file's clock, if that is not the recording's";
    private static final String EVENT_NAMES = "What labels of your own mean: Unsure=hypopnoea,MA=arousal";

    private final LargeBodies bodies = new LargeBodies();

    private final Imports imports;

    ImportResource(Imports imports) {
        this.imports = imports;
    }

    /** The parts, for the OpenAPI document. */
    record HypnogramForm(
            @Schema(required = true, type = SchemaType.STRING, format = "binary")
            String file,

            @Schema(enumeration = {"aasm", "rk", "ucd"}) String coding,

            @Schema(description = "A coding of your own, or additions to the named one: 5=W,4=R,3=N1,2=N2,1=N3")
            String codes,

            Integer epochSeconds,
            String column,

            @Schema(description = "Whose stages to take from a file that has several")
            String scorer,

            @Schema(description = "What a table's times mean, such as ends,minutes or Europe/Berlin")
            String times,

            @Schema(description = EVENT_NAMES) String eventNames,
            @Schema(description = START) String start,

            String label) {}

    record EventsForm(
            @Schema(required = true, type = SchemaType.STRING, format = "binary")
            String file,

            @Schema(description = "The version that was seen. Without it the file is read, and nothing is changed")
            Integer version,

            @Schema(description = EVENT_NAMES) String eventNames,
            @Schema(description = START) String start,
            String scorer,
            String times) {}

    /** @param scoring null if the file was only read */
    record EventsImport(
            MarksView read, List<String> warnings, @Nullable ScoringDetail scoring) {}

    private record Form(ScoringFile file, Map<String, String> fields) {}

    @POST
    @Path("/{id}/scorings")
    @ResponseStatus(201)
    @Allowed(Allowed.To.SCORER)
    @Operation(summary = "Import a hypnogram file as a scoring")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = HypnogramForm.class)))
    public ScoringDetail importFile(
            @RestPath UUID id, @Context UriInfo address, @Context HttpHeaders headers, InputStream body) {
        return receive(
                address,
                headers,
                body,
                form -> ScoringDetail.of(imports.add(
                        id, form.file(), Parameters.optionalLine(form.fields().get("label"), "label"))));
    }

    @POST
    @Path("/{id}/scorings/{scoring}/events")
    @Allowed(Allowed.To.SCORER)
    @Operation(summary = "Put a file's events into the current scoring, in place of the groups that the file scored")
    @RequestBody(
            content =
                    @Content(
                            mediaType = MediaType.MULTIPART_FORM_DATA,
                            schema = @Schema(implementation = EventsForm.class)))
    public EventsImport importEvents(
            @RestPath UUID id,
            @RestPath String scoring,
            @Context UriInfo address,
            @Context HttpHeaders headers,
            InputStream body) {
        return receive(address, headers, body, form -> {
            int version = Parameters.integer(form.fields().get("version"), "version", 1, Integer.MAX_VALUE, 0);
            ImportedEvents read = imports.readEvents(id, form.file());
            return new EventsImport(
                    MarksView.of(Marks.of(read)),
                    read.warnings(),
                    version == 0 ? null : ScoringDetail.of(imports.addEvents(id, scoring, version, read)));
        });
    }

    private <T> T receive(UriInfo address, HttpHeaders headers, InputStream body, Function<Form, T> use) {
        Map<String, String> fields = new HashMap<>();
        address.getQueryParameters().forEach((name, values) -> fields.put(name, values.get(0)));
        String type = headers.getHeaderString(HttpHeaders.CONTENT_TYPE);
        return bodies.read(body, form -> use.apply(read(new Multipart(type, form), fields)));
    }

    private static Form read(Multipart parts, Map<String, String> fields) {
        byte[] file = null;
        while (parts.next()) {
            if (parts.name().equals("file")) {
                file = parts.bytes(LARGEST_FILE_BYTES);
            } else {
                fields.put(parts.name(), parts.text());
            }
        }
        if (file == null) {
            throw new InvalidRequest("`file` is required");
        }
        String names = Parameters.optionalLine(fields.get("eventNames"), "eventNames");
        EventNames known = EventNames.with(names == null ? List.of() : List.of(names.split(",")));
        return new Form(
                new ScoringFile(file, options(fields), known, Parameters.optionalTime(fields.get("start"), "start")),
                fields);
    }

    private static ImportOptions options(Map<String, String> fields) {
        String coding = Stream.of("coding", "codes")
                .map(field -> Parameters.optionalLine(fields.get(field), field))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(","));
        ImportOptions options = ImportOptions.DEFAULT
                .withCodingText(coding.isEmpty() ? null : coding)
                .withColumn(Parameters.optionalLine(fields.get("column"), "column"))
                .withScorer(Parameters.optionalLine(fields.get("scorer"), "scorer"))
                .withTimes(Parameters.optionalLine(fields.get("times"), "times"));
        int epochSeconds = Parameters.integer(fields.get("epochSeconds"), "epochSeconds", 1, 3600, 0);
        return epochSeconds == 0 ? options : options.withEpochSeconds(epochSeconds);
    }
}
