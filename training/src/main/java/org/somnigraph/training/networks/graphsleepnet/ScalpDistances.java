package org.somnigraph.training.networks.graphsleepnet;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.somnigraph.training.networks.Design;

/** A graph from where the electrodes lie on a spherical head, by the 10-20 system's steps of 18°. */
final class ScalpDistances {
    private static final Pattern ELECTRODE = Pattern.compile("(fp|af|fc|cp|po|f|c|t|p|o)(z|[1-8])");
    private static final Map<String, Integer> STEPS_FORWARD =
            Map.of("fp", 4, "af", 3, "f", 2, "fc", 1, "c", 0, "t", 0, "cp", -1, "p", -2, "po", -3, "o", -4);
    private static final Map<String, Double> STEPS_FORWARD_OFF_SCALP = Map.of("eog", 5.5, "emg", 8.0);
    private static final Map<String, String> USUAL_ELECTRODE =
            Map.of("frontal", "f4", "central", "c4", "eeg", "c4", "occipital", "o2");
    private static final double STEP = Math.toRadians(18);

    private ScalpDistances() {}

    /** exp(−arc) for each pair of channels, with the arc in radians. */
    static float[] nearness(Design design) {
        List<String> given = design.settings().list("electrodes");
        List<String> names = given.isEmpty() ? design.roles() : given;
        int channels = design.channels();
        if (names.size() != channels) {
            throw design.settings().invalid("electrodes", "empty, or one electrode for each channel");
        }
        List<double[]> points = names.stream().map(name -> point(design, name)).toList();
        float[] nearness = new float[channels * channels];
        for (int pair = 0; pair < nearness.length; pair++) {
            double[] a = points.get(pair / channels);
            double[] b = points.get(pair % channels);
            nearness[pair] = (float) Math.exp(-Math.acos(Math.min(1, a[0] * b[0] + a[1] * b[1] + a[2] * b[2])));
        }
        return nearness;
    }

    private static double[] point(Design design, String name) {
        String plain = name.toLowerCase(Locale.ROOT);
        Double offScalp = STEPS_FORWARD_OFF_SCALP.get(plain);
        if (offScalp != null) {
            return onSphere(offScalp, 0);
        }
        Matcher electrode = ELECTRODE.matcher(USUAL_ELECTRODE.getOrDefault(plain, plain));
        if (!electrode.matches()) {
            throw design.settings()
                    .invalid("electrodes", "names of the 10-10 system, such as F3 and Cz, or eog or emg");
        }
        int number = electrode.group(2).equals("z") ? 0 : Integer.parseInt(electrode.group(2));
        int sideways = number % 2 == 1 ? -(number + 1) / 2 : number / 2;
        return onSphere(STEPS_FORWARD.getOrDefault(electrode.group(1), 0), sideways);
    }

    private static double[] onSphere(double stepsForward, double stepsRight) {
        double forward = stepsForward * STEP;
        double right = stepsRight * STEP;
        return new double[] {Math.sin(right), Math.cos(right) * Math.sin(forward), Math.cos(right) * Math.cos(forward)};
    }
}
