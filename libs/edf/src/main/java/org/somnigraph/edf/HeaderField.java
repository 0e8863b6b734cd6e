package org.somnigraph.edf;

/** The fields of the header's first 256 bytes. */
enum HeaderField {
    VERSION(0, 8, "version"),
    PATIENT(8, 80, "local patient identification"),
    RECORDING(88, 80, "local recording identification"),
    START_DATE(168, 8, "start date"),
    START_TIME(176, 8, "start time"),
    HEADER_BYTES(184, 8, "number of bytes in the header"),
    RESERVED(192, 44, "reserved field"),
    RECORDS(236, 8, "number of data records"),
    RECORD_DURATION(244, 8, "duration of a data record"),
    SIGNALS(252, 4, "number of signals");

    /** The size of the fixed part, and also of each signal's part. */
    static final int BLOCK_BYTES = 256;

    final int offset;
    final int length;
    final String title;

    HeaderField(int offset, int length, String title) {
        this.offset = offset;
        this.length = length;
        this.title = title;
    }

    String in(byte[] header) {
        return Fields.text(header, offset, length);
    }

    void put(byte[] header, String text) {
        Fields.put(header, offset, length, text);
    }

    /** The field with its value, to open a warning or a refusal. */
    String quoted(byte[] header) {
        return "The " + title + " is '" + in(header) + "'";
    }
}
