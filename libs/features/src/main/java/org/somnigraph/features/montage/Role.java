package org.somnigraph.features.montage;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** What a model asks of a channel. */
public enum Role {
    FRONTAL_EEG("frontal", "frontal EEG"),
    CENTRAL_EEG("central", "central EEG"),
    OCCIPITAL_EEG("occipital", "occipital EEG"),
    /** EEG from anywhere on the scalp. */
    EEG("eeg", "EEG"),
    EOG("eog", "EOG"),
    /** Chin EMG. */
    EMG("emg", "chin EMG");

    private final String key;
    private final String description;

    Role(String key, String description) {
        this.key = key;
        this.description = description;
    }

    /** Reads a {@link #key()} in any letter case, with or without "EEG" beside a region: {@code frontal-eeg}. */
    @JsonCreator
    public static Role ofKey(String key) {
        String plain = key.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        for (Role role : values()) {
            if (plain.equals(role.key)
                    || (role.isEeg()
                            && List.of(role.key + "eeg", "eeg" + role.key).contains(plain))) {
                return role;
            }
        }
        throw new Refusal(
                Fault.INVALID_REQUEST,
                "There is no channel role \"" + key + "\". The roles are "
                        + Arrays.stream(values()).map(Role::key).collect(Collectors.joining(", ")) + ".");
    }

    /** The name in manifests, in REST and on the command line. */
    @JsonValue
    public String key() {
        return key;
    }

    public String description() {
        return description;
    }

    public boolean isEeg() {
        return this != EOG && this != EMG;
    }
}
