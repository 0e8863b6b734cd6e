package org.somnigraph.features.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.somnigraph.features.MadeSignals;
import org.somnigraph.features.montage.Channel;
import org.somnigraph.features.montage.Role;

class SpectrogramTest {
    @Test
    void aRhythmShowsInItsBinAndAGapIsBlank() {
        DoubleUnaryOperator eeg = MadeSignals.eeg(1);
        MadeSignals signals = new MadeSignals(3, 2)
                .with(
                        20,
                        seconds -> seconds >= 60
                                ? Double.NaN
                                : eeg.applyAsDouble(seconds) + 200 * Math.sin(2 * Math.PI * 6.25 * seconds));

        Spectrogram spectrogram = Spectrogram.of(signals, new Channel(Role.EEG, "EEG", 0, -1, false, 0));

        assertThat(spectrogram.bins()).isEqualTo(20);
        assertThat(Byte.toUnsignedInt(spectrogram.levels()[12])).isGreaterThan(250);
        assertThat(Byte.toUnsignedInt(spectrogram.levels()[18])).isBetween(1, 60);
        assertThat(Arrays.copyOfRange(spectrogram.levels(), 40, 60)).containsOnly(0);
    }
}
