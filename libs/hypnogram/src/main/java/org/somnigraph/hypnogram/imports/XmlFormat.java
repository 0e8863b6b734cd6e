package org.somnigraph.hypnogram.imports;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads Profusion and NSRR XML. No document type is ever processed, so no entity expands and nothing is fetched. */
final class XmlFormat {
    private static final int MAX_DEPTH = 64;
    private static final Set<String> EVENT_FIELDS = Vocabulary.set("eventtype eventconcept name start duration");

    private final List<Event> events = new ArrayList<>();
    private final List<Event> epochs = new ArrayList<>();
    private final Map<String, String> fields = new HashMap<>();
    private final Vocabulary vocabulary;
    private double epochSeconds;
    private String root = "";

    private XmlFormat(double epochSeconds, Vocabulary vocabulary) {
        this.epochSeconds = epochSeconds;
        this.vocabulary = vocabulary;
    }

    static EventFile read(String text, ImportOptions options, Vocabulary vocabulary) {
        String head = text.substring(0, Math.min(text.length(), 1024)).toLowerCase(Locale.ROOT);
        if (head.contains("<html") || head.contains("<!doctype html")) {
            throw Refusals.malformed("The file is a web page, not a hypnogram");
        }
        if (text.contains("<!DOCTYPE")) {
            throw Refusals.malformed("The XML has a DOCTYPE, which is not accepted because its entities can expand"
                    + " without limit or read other files; remove it");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XmlFormat format = new XmlFormat(options.epochSecondsOrDefault(), vocabulary);
        try {
            format.scan(factory.createXMLStreamReader(new StringReader(text.strip())));
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            String place =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNumber();
            throw Refusals.malformed("The XML is not well-formed" + place + ": " + Refusals.quote(reason));
        }
        return format.result();
    }

    private void scan(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder content = new StringBuilder();
        int depth = 0;
        while (xml.hasNext()) {
            int token = xml.next();
            if (token == XMLStreamConstants.START_ELEMENT) {
                content.setLength(0);
                if (++depth > MAX_DEPTH) {
                    throw Refusals.tooLarge("nests its XML deeper", MAX_DEPTH + " levels");
                }
                open(xml.getLocalName());
            } else if (token == XMLStreamConstants.END_ELEMENT) {
                depth--;
                close(
                        xml.getLocalName().toLowerCase(Locale.ROOT),
                        content.toString().strip(),
                        xml.getLocation().getLineNumber());
                content.setLength(0);
            } else if (token == XMLStreamConstants.CHARACTERS || token == XMLStreamConstants.CDATA) {
                content.append(xml.getText());
            }
        }
    }

    private void open(String name) {
        if (root.isEmpty()) {
            root = name.toLowerCase(Locale.ROOT);
            if (!root.equals("cmpstudyconfig") && !root.equals("psgannotation")) {
                throw Refusals.malformed("The XML's root is " + Refusals.quote(name)
                        + ", not CMPStudyConfig (Profusion) or PSGAnnotation (NSRR)");
            }
        } else if (name.equalsIgnoreCase("ScoredEvent")) {
            fields.clear();
        }
    }

    private void close(String name, String content, int line) {
        if (name.equals("epochlength")) {
            epochSeconds = Numbers.parse(content);
            if (!(epochSeconds >= 1 && epochSeconds <= 300)) {
                throw Refusals.malformed("EpochLength is " + Refusals.quote(content) + ", not from 1 to 300 s");
            }
        } else if (name.equals("sleepstage")) {
            epochs.add(new Event(0, 0, content, line));
        } else if (name.equals("scoredevent")) {
            addEvent(line);
        } else if (EVENT_FIELDS.contains(name)) {
            fields.put(name, content);
        }
        if (epochs.size() + events.size() > RowSplitter.MAX_ROWS) {
            throw Refusals.tooLarge("has more entries", Integer.toString(RowSplitter.MAX_ROWS));
        }
    }

    private void addEvent(int line) {
        String label = fields.getOrDefault("eventconcept", fields.getOrDefault("name", ""));
        String type = fields.getOrDefault("eventtype", "").toLowerCase(Locale.ROOT);
        boolean stage = root.equals("psgannotation")
                && (type.contains("stage") || (type.isEmpty() && vocabulary.stage(label) != null));
        if (!stage && !Vocabulary.isLightsOff(label) && !Vocabulary.isLightsOn(label)) {
            return;
        }
        String code = label.substring(label.lastIndexOf('|') + 1);
        boolean onlyCoded = stage && vocabulary.stage(label) == null && Numbers.code(code) != null;
        double duration = fields.getOrDefault("duration", "").isEmpty() ? Double.NaN : seconds("Duration", line);
        events.add(new Event(seconds("Start", line), duration, onlyCoded ? code : label, line));
    }

    private double seconds(String field, int line) {
        String text = fields.getOrDefault(field.toLowerCase(Locale.ROOT), "");
        double seconds = Numbers.parse(text);
        if (Double.isNaN(seconds)) {
            throw Refusals.malformed("The " + field + " of the event that ends on line " + line + " is "
                    + Refusals.quote(text) + ", not a number of seconds");
        }
        return seconds;
    }

    private EventFile result() {
        for (int i = 0; i < epochs.size(); i++) {
            events.add(new Event(
                    i * epochSeconds,
                    epochSeconds,
                    epochs.get(i).label(),
                    epochs.get(i).line()));
        }
        return new EventFile(root.equals("psgannotation") ? "nsrr" : "profusion", events, true, null, Coding.RK);
    }
}
