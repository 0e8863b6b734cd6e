package org.somnigraph.edf;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.somnigraph.edf.EdfLayout.Column;

/**
 * Streams an EDF+ or BDF+ file, holding one record at a time.
 *
 * <pre>{@code
 * EdfLayout layout = EdfLayout.edf().recordSeconds(30).signal("C4-M1", "uV", 128, -500, 500);
 * try (EdfWriter writer = new EdfWriter(layout, epochs, out)) {
 *     writer.write(new float[][] {samples});
 * }
 * }</pre>
 */
public final class EdfWriter implements Closeable {
    /** A sign, ten digits, a point, seven decimals and three separators, rounded up. */
    private static final int TIME_KEEPING_BYTES = 24;

    private final EdfLayout layout;
    private final OutputStream out;
    private final long records;
    private final double originSeconds;
    private final int[] samplesPerRecord;
    private final double[] minima;
    private final double[] stepsPerUnit;
    private final List<byte[]> annotationsByRecord;
    private final byte[] record;
    private long written;
    private double segmentOnsetSeconds;
    private long segmentRecords;

    /** Writes the header at once, so the number of records must be known. The stream stays the caller's to close. */
    public EdfWriter(EdfLayout layout, long records, OutputStream out) throws IOException {
        if (records < 0 || records > 99_999_999 || (records == 0 && !layout.annotations.isEmpty())) {
            throw new IllegalArgumentException("This file cannot have " + records + " records");
        }
        this.layout = layout;
        this.records = records;
        this.out = out;
        originSeconds = layout.start.getNano() / 1e9;
        int signals = layout.columns.size();
        samplesPerRecord = new int[signals];
        minima = new double[signals];
        stepsPerUnit = new double[signals];
        for (int i = 0; i < signals; i++) {
            Column column = layout.columns.get(i);
            samplesPerRecord[i] = layout.samplesPerRecord(column);
            minima[i] = Double.parseDouble(column.minimum());
            stepsPerUnit[i] = (2.0 * layout.digitalMaximum() + 1) / (Double.parseDouble(column.maximum()) - minima[i]);
        }
        annotationsByRecord = spreadAnnotations();
        int largest = annotationsByRecord.stream()
                .mapToInt(lists -> lists.length)
                .max()
                .orElse(0);
        int annotationSamples = (TIME_KEEPING_BYTES + largest) / layout.sampleBytes + 1;
        record = new byte[(Arrays.stream(samplesPerRecord).sum() + annotationSamples) * layout.sampleBytes];
        out.write(layout.header(records, annotationSamples));
    }

    /** Writes a whole annotation file from a layout that has no signals. */
    public static void writeAnnotationFile(EdfLayout layout, OutputStream out) throws IOException {
        try (EdfWriter writer = new EdfWriter(layout, 1, out)) {
            writer.writeRecord(new float[0][], 0);
        }
    }

    /** Every record pays for the fullest one, so the annotations are dealt out evenly, in their order. */
    private List<byte[]> spreadAnnotations() {
        List<Annotation> annotations = layout.annotations;
        List<byte[]> spread = new ArrayList<>();
        int each = annotations.isEmpty() ? 1 : (int) ((annotations.size() + records - 1) / records);
        for (int first = 0; first < annotations.size(); first += each) {
            ByteArrayOutputStream lists = new ByteArrayOutputStream();
            for (Annotation one : annotations.subList(first, Math.min(annotations.size(), first + each))) {
                lists.writeBytes(
                        AnnotationLists.encode(one.onsetSeconds() + originSeconds, one.durationSeconds(), one.text()));
            }
            spread.add(lists.toByteArray());
        }
        return spread;
    }

    /**
     * Appends physical values, one array for each signal, that fill one record or several. Values outside a signal's
     * range are clipped, and NaN is written as 0.
     */
    public void write(float[][] samples) throws IOException {
        if (samples.length != samplesPerRecord.length || samples.length == 0) {
            throw new IllegalArgumentException(samples.length + " arrays for " + samplesPerRecord.length + " signals");
        }
        int count = samples[0].length / samplesPerRecord[0];
        for (int signal = 0; signal < samples.length; signal++) {
            if (samples[signal].length != count * samplesPerRecord[signal]) {
                throw new IllegalArgumentException("Signal " + signal + " has " + samples[signal].length
                        + " samples, not " + count + " records of " + samplesPerRecord[signal]);
            }
        }
        for (int i = 0; i < count; i++) {
            writeRecord(samples, i);
        }
    }

    /** As {@link #write}, after a gap that ends at this time. */
    public void writeAt(double onsetSeconds, float[][] samples) throws IOException {
        if (!layout.discontinuous || onsetSeconds < nextOnsetSeconds() - 1e-9 || (written == 0 && onsetSeconds != 0)) {
            throw new IllegalArgumentException("No record can begin at " + onsetSeconds
                    + " s: the layout must be discontinuous, and onsets must rise from 0 without overlap");
        }
        segmentOnsetSeconds = onsetSeconds;
        segmentRecords = 0;
        write(samples);
    }

    private double nextOnsetSeconds() {
        return segmentOnsetSeconds + segmentRecords * layout.recordSeconds;
    }

    private void writeRecord(float[][] samples, int index) throws IOException {
        if (written == records) {
            throw new IllegalStateException("The header promised only " + records + " records");
        }
        int at = 0;
        for (int signal = 0; signal < samples.length; signal++) {
            at = encode(signal, samples[signal], index * samplesPerRecord[signal], at);
        }
        Arrays.fill(record, at, record.length, (byte) 0);
        byte[] onset = AnnotationLists.encode(originSeconds + nextOnsetSeconds(), null, "");
        System.arraycopy(onset, 0, record, at, onset.length);
        if (written < annotationsByRecord.size()) {
            byte[] lists = annotationsByRecord.get((int) written);
            System.arraycopy(lists, 0, record, at + onset.length, lists.length);
        }
        out.write(record);
        written++;
        segmentRecords++;
    }

    private int encode(int signal, float[] values, int first, int offset) {
        int half = layout.digitalMaximum() + 1;
        double minimum = minima[signal];
        double scale = stepsPerUnit[signal];
        boolean wide = layout.sampleBytes == 3;
        int at = offset;
        for (int i = first; i < first + samplesPerRecord[signal]; i++) {
            double value = Float.isNaN(values[i]) ? 0 : values[i];
            int digital = Math.max(0, Math.min(2 * half - 1, (int) ((value - minimum) * scale + 0.5))) - half;
            record[at++] = (byte) digital;
            record[at++] = (byte) (digital >> 8);
            if (wide) {
                record[at++] = (byte) (digital >> 16);
            }
        }
        return at;
    }

    /** Flushes the stream, and fails if records that the header promised are missing. */
    @Override
    public void close() throws IOException {
        out.flush();
        if (written != records) {
            throw new IllegalStateException("The header promised " + records + " records, but " + written + " came");
        }
    }
}
