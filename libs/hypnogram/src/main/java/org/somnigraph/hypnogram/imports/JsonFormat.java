package org.somnigraph.hypnogram.imports;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads a JSON array of stages or of objects, bare or inside an object such as the JSON export. */
final class JsonFormat {
    private static final Set<String> ARRAY_NAMES = Vocabulary.set("stages hypnogram epochs events labels");
    private static final int MAX_KEYS = 64;

    private final JsonParser json;
    private final List<String> keys = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Event> lights = new ArrayList<>();
    private ImportOptions options;
    private int cells;

    private JsonFormat(JsonParser json, ImportOptions options) {
        this.json = json;
        this.options = options;
    }

    static EventFile read(String text, ImportOptions options, Vocabulary vocabulary, List<String> warnings) {
        // Python's print and pandas write single quotes and NaN.
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .build();
        try (JsonParser json = factory.createParser(text)) {
            return new JsonFormat(json, options).read(vocabulary, warnings);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw Refusals.malformed("The JSON is not valid" + (at == null ? "" : " on line " + at.getLineNr()) + ": "
                    + Refusals.quote(e.getOriginalMessage()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private EventFile read(Vocabulary vocabulary, List<String> warnings) throws IOException {
        if (json.nextToken() == JsonToken.START_ARRAY) {
            readArray();
        } else {
            readObject();
        }
        if (json.nextToken() != null) {
            throw Refusals.malformed("The JSON goes on after its end, on line " + line() + "; make it one array");
        }
        if (rows.isEmpty()) {
            throw Refusals.malformed(
                    "The JSON holds no stages: it should be an array of them, or an object with the array 'stages'");
        }
        Table table = Table.withHeadings(List.of(), new Row(0, keys), rows);
        EventFile file = TableFormat.read(table, "json", options, vocabulary, warnings);
        List<Event> events = new ArrayList<>(file.events());
        events.addAll(lights);
        return new EventFile(file.format(), events, file.onlyStages(), file.clock(), null);
    }

    private void readObject() throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName().toLowerCase(Locale.ROOT).replace("_", "");
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_ARRAY && ARRAY_NAMES.contains(name) && rows.isEmpty()) {
                readArray();
            } else if (value.isNumeric() && (name.equals("epochseconds") || name.equals("epochlength"))) {
                options = options.withEpochSeconds(json.getDoubleValue());
            } else if (value == JsonToken.START_OBJECT && name.equals("lights")) {
                readLights();
            } else {
                json.skipChildren();
            }
        }
    }

    private void readLights() throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken().isNumeric() && lights.size() < 2 && name.matches("(?i)(off|on)Seconds")) {
                String label = name.length() == "onSeconds".length() ? "Lights on" : "Lights off";
                lights.add(new Event(json.getDoubleValue(), 0, label, line()));
            }
            json.skipChildren();
        }
    }

    private void readArray() throws IOException {
        while (json.nextToken() != JsonToken.END_ARRAY) {
            int line = line();
            List<String> row = new ArrayList<>();
            if (json.currentToken() == JsonToken.START_OBJECT) {
                readMembers(row);
            } else if (json.currentToken() == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    row.add(scalar());
                }
            } else {
                row.add(scalar());
            }
            rows.add(new Row(line, List.copyOf(row)));
            if (rows.size() > RowSplitter.MAX_ROWS) {
                throw Refusals.tooLarge("has more entries", Integer.toString(RowSplitter.MAX_ROWS));
            }
        }
    }

    private void readMembers(List<String> row) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (!keys.contains(name) && keys.size() < MAX_KEYS) {
                keys.add(name);
            }
            json.nextToken();
            String value = scalar();
            int column = keys.indexOf(name);
            while (row.size() <= column) {
                row.add(counted(""));
            }
            if (column >= 0) {
                row.set(column, value);
            }
        }
    }

    /** Empty for null and for anything nested. */
    private String scalar() throws IOException {
        JsonToken token = json.currentToken();
        json.skipChildren();
        return counted(
                token.isScalarValue() && token != JsonToken.VALUE_NULL
                        ? json.getText().strip()
                        : "");
    }

    private String counted(String cell) {
        if (++cells > RowSplitter.MAX_CELLS) {
            throw Refusals.tooLarge("has more values", Integer.toString(RowSplitter.MAX_CELLS));
        }
        return cell;
    }

    private int line() {
        return json.currentTokenLocation().getLineNr();
    }
}
