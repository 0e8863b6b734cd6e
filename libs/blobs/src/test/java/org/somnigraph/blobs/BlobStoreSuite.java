package org.somnigraph.blobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;

/** What every store must do. */
abstract class BlobStoreSuite {
    @TempDir
    Path local;

    private final String area = "area-" + UUID.randomUUID();
    private BlobStore store;

    abstract Map<String, String> settings();

    @BeforeEach
    void openStore() {
        store = open(area, Map.of());
    }

    @AfterEach
    void closeStore() {
        store.close();
    }

    @Test
    void aCommittedBlobReadsBackWholeAndAtAnyPosition() throws IOException {
        byte[] content = noise(3_500_000);
        store.put("a/b.edf", content);

        try (Blob blob = store.open("a/b.edf").orElseThrow()) {
            assertThat(blob.size()).isEqualTo(content.length);
            for (int position : new int[] {3_400_000, 0, 1_048_570, 2_097_000, 17}) {
                ByteBuffer read = ByteBuffer.allocate(100_000);
                blob.read(position, read);
                assertThat(read.array()).isEqualTo(Arrays.copyOfRange(content, position, position + 100_000));
            }
            assertThatThrownBy(() -> blob.read(content.length - 1, ByteBuffer.allocate(2)))
                    .isInstanceOf(Refusal.class);
        }
        assertThat(read("a/b.edf")).isEqualTo(content);
    }

    @Test
    void aBlobWrittenInPiecesKeepsItsChecksum() throws IOException {
        byte[] content = noise(17_000_001);
        try (Draft draft = store.draft()) {
            for (int offset = 0; offset < content.length; offset += 1_000_000) {
                draft.write(content, offset, Math.min(1_000_000, content.length - offset));
            }
            assertThat(draft.finish()).isEqualTo(Sha256.hex(content));
            draft.commit("large");
        }

        assertThat(Sha256.hex(read("large"))).isEqualTo(Sha256.hex(content));
        assertThat(localFiles(".draft")).isEmpty();
    }

    @Test
    void theChecksumIsTheSameWhetherOrNotItIsTakenOnTheWay() throws IOException {
        for (int size : new int[] {0, 1, 256 << 10, (256 << 10) + 1, 5 << 18, 3_000_001}) {
            byte[] content = noise(size);
            try (Draft hashed = store.draft();
                    Draft unhashed = store.draft().unhashed()) {
                for (Draft draft : List.of(hashed, unhashed)) {
                    byte[] reused = content.clone();
                    draft.write(reused);
                    Arrays.fill(reused, (byte) 0);

                    assertThat(draft.finish()).as("%d bytes", size).isEqualTo(Sha256.hex(content));
                }
            }
        }
    }

    @Test
    void anEmptyBlobIsStillABlob() throws IOException {
        store.put("empty", new byte[0]);

        assertThat(read("empty")).isEmpty();
    }

    @Test
    void anAbandonedDraftLeavesNothing() throws IOException {
        try (Draft draft = store.draft()) {
            draft.write(noise(1000));
            assertThat(draft.content().stream(0).readAllBytes()).isEqualTo(noise(1000));
            assertThat(keys("")).isEmpty();
        }

        assertThat(keys("")).isEmpty();
        assertThat(localFiles(".draft")).isEmpty();
    }

    @Test
    void aNewProcessSweepsUpDeadDraftsAndSparesLiveOnes() throws IOException {
        try (Draft live = store.draft()) {
            live.write(noise(10));
            Path dead = Files.write(localFiles(".draft").get(0).resolveSibling("dead.draft"), noise(10));

            open(area, Map.of()).close();

            assertThat(dead).doesNotExist();
            live.commit("spared");
        }
        assertThat(read("spared")).isEqualTo(noise(10));
    }

    @Test
    void listingGoesByPrefixAndGivesSizes() {
        store.put("site/ab/one", noise(1));
        store.put("site/ac/two", noise(2));
        store.put("site-two/three", noise(3));

        assertThat(keys("site/")).containsExactlyInAnyOrder("site/ab/one 1", "site/ac/two 2");
        assertThat(keys("site/ab/o")).containsExactly("site/ab/one 1");
        assertThat(keys("site")).hasSize(3);
        assertThat(keys("other/")).isEmpty();
    }

    @Test
    void deletingCanBeRepeated() {
        store.put("gone", noise(5));
        assertThat(store.contains("gone")).isTrue();

        store.delete("gone");
        store.delete("gone");

        assertThat(store.open("gone")).isEmpty();
    }

    @Test
    void writersOfTheSameKeyLeaveOneWholeBlob() throws IOException {
        IntStream.range(0, 6).parallel().forEach(writer -> store.put("same", noise(200_000)));

        assertThat(read("same")).isEqualTo(noise(200_000));
        assertThat(keys("")).hasSize(1);
    }

    @Test
    void areasShareNothing() {
        store.put("mine", noise(5));

        try (BlobStore other = open(area + "-other", Map.of())) {
            other.probe();
            assertThat(other.contains("mine")).isFalse();
        }
    }

    @Test
    void aKeyCannotLeaveTheStore() {
        for (String key : List.of("../outside", "/rooted", "a/../../b", ".drafts/x", "", "a//b", "a\\b")) {
            assertThatThrownBy(() -> store.open(key)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> store.put(key, noise(1))).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void aDiskWithinItsReserveRefusesAndKeepsNothing() throws IOException {
        try (BlobStore full = open(area, Map.of("somnigraph.blobs.reserve-mib", "999999999999"))) {
            assertThat(faultOf(() -> full.put("late", noise(10)))).isEqualTo(Fault.STORAGE_FULL);
        }
        assertThat(keys("")).isEmpty();
        assertThat(localFiles(".draft")).isEmpty();
    }

    BlobStore open(String name, Map<String, String> changes) {
        Map<String, String> all = new HashMap<>(settings());
        all.putAll(changes);
        return BlobStores.open(name, key -> Optional.ofNullable(all.get(key)));
    }

    static Fault faultOf(Runnable action) {
        return catchThrowableOfType(Refusal.class, action::run).fault();
    }

    private byte[] read(String key) throws IOException {
        try (InputStream in = store.open(key).orElseThrow().stream(0)) {
            return in.readAllBytes();
        }
    }

    private List<String> keys(String prefix) {
        List<String> found = new ArrayList<>();
        store.list(prefix, entry -> found.add(entry.key() + " " + entry.sizeBytes()));
        return found;
    }

    private List<Path> localFiles(String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(local)) {
            return files.filter(file -> file.toString().endsWith(suffix)).toList();
        }
    }

    private static byte[] noise(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }
}
