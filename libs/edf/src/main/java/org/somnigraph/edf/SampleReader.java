package org.somnigraph.edf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.somnigraph.edf.Timeline.Segment;

/** Decodes a stretch of the timeline for chosen signals, touching no other signal's samples. */
record SampleReader(ByteSource source, Header header, Records records, Timeline timeline) {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** One wanted signal: timeline samples from {@code first} on go into {@code values}. */
    private record Target(Track track, double rateHz, long first, float[] values) implements Comparable<Target> {
        /** Where the segment's first sample falls in {@code values}; negative if before it. */
        long placeOf(Segment segment) {
            return Math.round(segment.onsetSeconds() * rateHz) - first;
        }

        @Override
        public int compareTo(Target other) {
            return Long.compare(track.offsetBytes(), other.track.offsetBytes());
        }
    }

    float[][] read(int[] signals, double fromSeconds, double toSeconds) throws IOException {
        List<Segment> segments = timeline.segments();
        int firstSegment = timeline.segmentAt(fromSeconds);
        float[][] values = new float[signals.length][];
        Target[] targets = new Target[signals.length];
        for (int i = 0; i < signals.length; i++) {
            targets[i] = target(signals[i], fromSeconds, toSeconds);
            values[i] = targets[i].values();
            if (segments.isEmpty() || !covers(segments.get(firstSegment), targets[i])) {
                Arrays.fill(values[i], Float.NaN);
            }
        }
        // In file order, so that the window only moves forward.
        Arrays.sort(targets);
        if (!segments.isEmpty()) {
            // Rounding to a slow signal's samples can pull in a neighbouring segment.
            int last = Math.min(segments.size() - 1, timeline.segmentAt(toSeconds) + 1);
            try (Window window = Window.take()) {
                for (int segment = Math.max(0, firstSegment - 1); segment <= last; segment++) {
                    readSegment(segments.get(segment), targets, window);
                }
            }
        }
        return values;
    }

    private Target target(int signal, double fromSeconds, double toSeconds) {
        double rateHz = header.table.signals.get(signal).rateHz();
        if ((toSeconds - fromSeconds) * rateHz >= LARGEST_ARRAY) {
            throw Limits.exceeded("Too many samples were asked for at once; read a shorter stretch");
        }
        long first = Math.round(fromSeconds * rateHz);
        float[] values = new float[(int) (Math.round(toSeconds * rateHz) - first)];
        return new Target(header.table.tracks.get(signal), rateHz, first, values);
    }

    private static boolean covers(Segment segment, Target target) {
        long place = target.placeOf(segment);
        return place <= 0 && place + segment.records() * target.track().samples() >= target.values().length;
    }

    private void readSegment(Segment segment, Target[] targets, Window window) throws IOException {
        long[] places = new long[targets.length];
        long from = Long.MAX_VALUE;
        long to = 0;
        long wantedBytes = 0;
        for (int i = 0; i < targets.length; i++) {
            int samples = targets[i].track().samples();
            places[i] = targets[i].placeOf(segment);
            if (targets[i].values().length > 0) {
                from = Math.min(from, Math.max(0, -places[i] / samples));
                to = Math.max(to, (targets[i].values().length - places[i] + samples - 1) / samples);
                wantedBytes += (long) samples * header.sampleBytes;
            }
        }
        to = Math.min(to, segment.records());
        boolean ahead = records.bytesEach() <= Window.BYTES
                && Window.readsAhead(records.bytesEach(), wantedBytes, targets.length);
        long aheadTo = ahead ? records.endOf(segment.firstRecord() + to - 1) : 0;
        for (long record = from; record < to; record++) {
            for (int i = 0; i < targets.length; i++) {
                long place = places[i] + record * targets[i].track().samples();
                readSlice(segment.firstRecord() + record, targets[i], place, window, aheadTo);
            }
        }
    }

    private void readSlice(long record, Target target, long place, Window window, long aheadTo) throws IOException {
        Track track = target.track();
        float[] values = target.values();
        long end = Math.min(values.length, place + track.samples());
        for (long at = Math.max(0, place); at < end; at += window.shorts.length) {
            int count = (int) Math.min(window.shorts.length, end - at);
            long position = records.position(record, track) + (at - place) * header.sampleBytes;
            if (header.sampleBytes == 2) {
                window.loadShorts(source, position, count, aheadTo);
                scale16(window.shorts, count, track.gain(), track.intercept(), values, (int) at);
            } else {
                window.load(source, position, window.bytes, 3 * count, aheadTo);
                scale24(window.bytes, count, track.gain(), track.intercept(), values, (int) at);
            }
        }
    }

    private static void scale16(short[] digital, int count, double gain, double intercept, float[] into, int at) {
        for (int i = 0; i < count; i++) {
            into[at + i] = (float) (digital[i] * gain + intercept);
        }
    }

    private static void scale24(byte[] bytes, int count, double gain, double intercept, float[] into, int at) {
        for (int i = 0, b = 0; i < count; i++, b += 3) {
            int digital = (bytes[b] & 0xff) | (bytes[b + 1] & 0xff) << 8 | bytes[b + 2] << 16;
            into[at + i] = (float) (digital * gain + intercept);
        }
    }
}
