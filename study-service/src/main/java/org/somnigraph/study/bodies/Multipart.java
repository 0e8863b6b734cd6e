package org.somnigraph.study.bodies;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.commons.fileupload.ParameterParser;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.study.bodies.DelimitedInput.Delimiter;
import org.somnigraph.study.problems.InvalidRequest;
import org.somnigraph.study.requests.Lines;

/**
 * Reads a multipart/form-data body part by part as it arrives.
 *
 * <p>The framework's own reader would first spool each file to disk: slower, and with the patient's name still in it.
 * That of Commons FileUpload takes longer to find a night's end than it takes to hash and store the night.
 */
public final class Multipart {
    private static final int LONGEST_HEADERS = 8 * 1024;
    private static final int LONGEST_FIELD = 4 * 1024;
    private static final int MOST_PARTS = 64;
    private static final Delimiter END_OF_HEADERS = new Delimiter("\r\n\r\n");

    private final DelimitedInput body;
    private final Delimiter firstBoundary;
    private final Delimiter endOfPart;
    private int parts;
    private boolean unread;
    private String name = "";
    private @Nullable String fileName;

    public Multipart(@Nullable String contentType, InputStream body) {
        if (contentType == null || !contentType.toLowerCase(Locale.ROOT).startsWith(MediaType.MULTIPART_FORM_DATA)) {
            throw new Refusal(Fault.UNSUPPORTED_MEDIA_TYPE, "Send the body as multipart/form-data");
        }
        String boundary = parameters(contentType).get("boundary");
        if (boundary == null || boundary.length() > Lines.LONGEST) {
            throw new InvalidRequest("The Content-Type header has no usable boundary");
        }
        this.body = new DelimitedInput(body);
        firstBoundary = new Delimiter("--" + boundary);
        endOfPart = new Delimiter("\r\n--" + boundary);
    }

    /** Moves to the next part, skipping the present one if it was not read. */
    public boolean next() {
        if (unread) {
            copyTo(OutputStream.nullOutputStream());
        }
        try {
            if ((parts++ == 0 && !body.copyUntil(firstBoundary, OutputStream.nullOutputStream())) || !partFollows()) {
                return false;
            }
            if (parts > MOST_PARTS) {
                throw new Refusal(Fault.LIMIT_EXCEEDED, "The body has more than " + MOST_PARTS + " parts");
            }
            byte[] headers = collect(END_OF_HEADERS, LONGEST_HEADERS, () -> cutShort(new IOException("Long headers")));
            Map<String, String> disposition = Arrays.stream(new String(headers, UTF_8).split("\r\n"))
                    .filter(header -> header.toLowerCase(Locale.ROOT).startsWith("content-disposition:"))
                    .findFirst()
                    .map(Multipart::parameters)
                    .orElseGet(HashMap::new);
            name = Objects.requireNonNullElse(disposition.get("name"), "");
            fileName = disposition.get("filename");
            unread = true;
            return true;
        } catch (IOException broken) {
            throw cutShort(broken);
        }
    }

    public String name() {
        return name;
    }

    public @Nullable String fileName() {
        return fileName;
    }

    /** If the receiver throws, so does this at once. */
    public void copyTo(OutputStream out) {
        copyUntil(endOfPart, out);
    }

    public byte[] bytes(int limitBytes) {
        return collect(
                endOfPart,
                limitBytes,
                () -> new Refusal(
                        Fault.LIMIT_EXCEEDED,
                        "The part `%s` is larger than the limit of %d bytes".formatted(name, limitBytes)));
    }

    public String text() {
        return new String(bytes(LONGEST_FIELD), UTF_8);
    }

    static Refusal cutShort(IOException cause) {
        return new Refusal(Fault.INVALID_REQUEST, "The multipart body is malformed or was cut short", cause);
    }

    /** After a boundary, a line's end opens another part and two hyphens close the body. */
    private boolean partFollows() throws IOException {
        int first = body.read();
        if (first == '\n' || (first == '\r' && body.read() == '\n')) {
            return true;
        }
        if (first == '-' && body.read() == '-') {
            return false;
        }
        throw new IOException("A boundary is followed by neither a part nor the end");
    }

    private byte[] collect(Delimiter end, int limitBytes, Supplier<Refusal> tooLong) {
        ByteArrayOutputStream collected = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                if (size() + length > limitBytes) {
                    throw tooLong.get();
                }
                super.write(bytes, offset, length);
            }
        };
        copyUntil(end, collected);
        return collected.toByteArray();
    }

    private void copyUntil(Delimiter end, OutputStream out) {
        unread = false;
        try {
            if (!body.copyUntil(end, out)) {
                throw new EOFException();
            }
        } catch (IOException broken) {
            throw cutShort(broken);
        }
    }

    private static Map<String, String> parameters(String header) {
        ParameterParser parser = new ParameterParser();
        parser.setLowerCaseNames(true);
        try {
            return parser.parse(header, ';');
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            throw new InvalidRequest("A multipart header is malformed");
        }
    }
}
