package org.somnigraph.edf;

import java.util.List;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** The whole data records that a file really holds. */
record Records(long firstByte, long count, long bytesEach) {
    /** The file's size decides, since recorders that crash leave the header's count at -1 or at a stale value. */
    static Records of(Header header, long fileBytes, List<String> warnings) {
        byte[] bytes = header.bytes;
        long bytesEach = header.table.recordBytes;
        double declared = Fields.number(HeaderField.RECORDS.in(bytes));
        double declaredStart = Fields.number(HeaderField.HEADER_BYTES.in(bytes));
        long firstByte = bytes.length;
        if (declaredStart > firstByte && declared > 0 && declaredStart + declared * bytesEach == fileBytes) {
            firstByte = (long) declaredStart;
            warnings.add(HeaderField.HEADER_BYTES.quoted(bytes) + ", more than its signals need; the rest was skipped");
        } else if (declaredStart != firstByte) {
            warnings.add(HeaderField.HEADER_BYTES.quoted(bytes) + ", but its signals take " + firstByte
                    + "; that size was used");
        }
        long dataBytes = fileBytes - firstByte;
        header.checkLimits(dataBytes);
        long count = dataBytes / bytesEach;
        if (count == 0 && declared > 0) {
            throw new Refusal(
                    Fault.MALFORMED_RECORDING,
                    HeaderField.RECORDS.quoted(bytes) + ", but not one is whole: by the signals' numbers of samples a"
                            + " record takes " + bytesEach + " bytes, and " + dataBytes + " follow the header");
        }
        if (declared != count) {
            warnings.add(HeaderField.RECORDS.quoted(bytes) + ", but the file holds " + count
                    + " whole records; those were kept");
        } else if (count == 0) {
            warnings.add("The file has no data records");
        }
        if (dataBytes % bytesEach != 0) {
            warnings.add("The last " + dataBytes % bytesEach + " bytes are not a whole data record and were left out");
        }
        return new Records(firstByte, count, bytesEach);
    }

    long position(long record, Track track) {
        return firstByte + record * bytesEach + track.offsetBytes();
    }

    long endOf(long record) {
        return firstByte + (record + 1) * bytesEach;
    }
}
