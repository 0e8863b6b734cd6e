package org.somnigraph.edf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** Positional reads, not a memory map: mapped pages would count towards the process's memory. */
record FileSource(FileChannel channel) implements ByteSource {
    static FileSource open(Path path) {
        if (Files.isDirectory(path)) {
            throw new Refusal(Fault.UNREADABLE_FILE, "This is a folder, not a file");
        }
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new Refusal(Fault.UNREADABLE_FILE, "This is a pipe or a device; save the recording to a file first");
        }
        try {
            return new FileSource(FileChannel.open(path));
        } catch (NoSuchFileException e) {
            throw new Refusal(Fault.UNREADABLE_FILE, "There is no such file", e);
        } catch (AccessDeniedException e) {
            throw new Refusal(Fault.UNREADABLE_FILE, "Permission to read the file is denied", e);
        } catch (IOException e) {
            throw new Refusal(Fault.UNREADABLE_FILE, "The file cannot be opened: " + e.getMessage(), e);
        }
    }

    @Override
    public long size() throws IOException {
        return channel.size();
    }

    @Override
    public void read(long position, ByteBuffer into) throws IOException {
        long at = position;
        while (into.hasRemaining()) {
            int count = channel.read(into, at);
            if (count < 0) {
                throw new EOFException("The recording shrank while it was being read");
            }
            at += count;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
