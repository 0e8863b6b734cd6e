package org.somnigraph.edf;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a file's records lie in time.
 *
 * @param originSeconds the first record's onset after the header's start time; all other times count from it
 */
record Timeline(double originSeconds, List<Segment> segments) {
    /** Records that follow each other with no gap. */
    record Segment(long firstRecord, long records, double onsetSeconds, double endSeconds) {}

    double durationSeconds() {
        return segments.isEmpty() ? 0 : segments.get(segments.size() - 1).endSeconds();
    }

    List<Gap> gaps() {
        List<Gap> gaps = new ArrayList<>();
        for (int i = 1; i < segments.size(); i++) {
            double onset = segments.get(i - 1).endSeconds();
            gaps.add(new Gap(onset, AnnotationLists.minus(segments.get(i).onsetSeconds(), onset)));
        }
        return List.copyOf(gaps);
    }

    /** The last segment that begins at or before this time, or the first. */
    int segmentAt(double seconds) {
        int low = 0;
        int high = segments.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (segments.get(middle).onsetSeconds() <= seconds) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }
}
