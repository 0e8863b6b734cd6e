package org.somnigraph.blobs;

import java.util.regex.Pattern;

/** Keys mean the same in a folder as in a bucket, and none can name a place outside the store. */
final class Keys {
    private static final String SEGMENT = "[A-Za-z0-9_-][A-Za-z0-9_.-]{0,199}";
    private static final Pattern KEY = Pattern.compile("(" + SEGMENT + "/){0,8}" + SEGMENT);

    private Keys() {}

    static String checked(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("Not a blob key: " + key);
        }
        return key;
    }

    static String checkedPrefix(String prefix) {
        checked(prefix + "x");
        return prefix;
    }
}
