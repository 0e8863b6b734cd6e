package org.somnigraph.blobs;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Blobs as objects in a bucket. Drafts wait on a local disk, as a key is known only once its content is. */
final class S3Store implements BlobStore {
    private static final long PART_BYTES = 16L << 20;
    private static final int INSUFFICIENT_STORAGE = 507;

    private final S3Client client;
    private final String bucket;
    private final String root;
    private final DraftFolder drafts;

    /** @param root what every object's key starts with */
    S3Store(S3Client client, String bucket, String root, DraftFolder drafts) {
        this.client = client;
        this.bucket = bucket;
        this.root = root;
        this.drafts = drafts;
    }

    @Override
    public Draft draft() {
        return drafts.begin(false, (file, content, key) -> guarded(() -> upload(content, root + key)));
    }

    @Override
    public Optional<Blob> open(String key) {
        String object = root + Keys.checked(key);
        try {
            long size =
                    client.headObject(head -> head.bucket(bucket).key(object)).contentLength();
            return Optional.of(new S3Blob(
                    size,
                    range -> client.getObject(
                            get -> get.bucket(bucket).key(object).range(range))));
        } catch (NoSuchKeyException e) {
            return Optional.empty();
        } catch (SdkException e) {
            throw refusal(e);
        }
    }

    @Override
    public void list(String prefix, Consumer<Entry> visitor) {
        String start = root + Keys.checkedPrefix(prefix);
        guarded(() -> client.listObjectsV2Paginator(list -> list.bucket(bucket).prefix(start))
                .contents()
                .forEach(object -> {
                    // Some servers list folders as objects.
                    if (!object.key().endsWith("/")) {
                        visitor.accept(
                                new Entry(object.key().substring(root.length()), object.size(), object.lastModified()));
                    }
                }));
    }

    @Override
    public void delete(String key) {
        String object = root + Keys.checked(key);
        guarded(() -> client.deleteObject(delete -> delete.bucket(bucket).key(object)));
    }

    @Override
    public void probe() {
        guarded(() -> client.headBucket(head -> head.bucket(bucket)));
    }

    @Override
    public void close() {
        client.close();
    }

    static Refusal refusal(Exception failure) {
        if (failure instanceof S3Exception answer) {
            String code = answer.awsErrorDetails() == null
                    ? null
                    : answer.awsErrorDetails().errorCode();
            return answer.statusCode() == INSUFFICIENT_STORAGE || "QuotaExceeded".equals(code)
                    ? Failures.full(failure)
                    : new Refusal(
                            Fault.UNAVAILABLE,
                            "The object store answered " + answer.statusCode() + (code == null ? "" : " " + code),
                            failure);
        }
        return new Refusal(Fault.UNAVAILABLE, "The object store cannot be reached", failure);
    }

    private static void guarded(Runnable request) {
        try {
            request.run();
        } catch (SdkException e) {
            throw refusal(e);
        }
    }

    private void upload(Blob content, String object) {
        if (content.size() <= PART_BYTES) {
            client.putObject(put -> put.bucket(bucket).key(object), part(content, 0));
            return;
        }
        String id = client.createMultipartUpload(create -> create.bucket(bucket).key(object))
                .uploadId();
        try {
            List<CompletedPart> parts = new ArrayList<>();
            for (long offset = 0; offset < content.size(); offset += PART_BYTES) {
                int number = parts.size() + 1;
                String tag = client.uploadPart(
                                upload -> upload.bucket(bucket)
                                        .key(object)
                                        .uploadId(id)
                                        .partNumber(number),
                                part(content, offset))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
            }
            client.completeMultipartUpload(complete ->
                    complete.bucket(bucket).key(object).uploadId(id).multipartUpload(all -> all.parts(parts)));
        } catch (RuntimeException failure) {
            try {
                client.abortMultipartUpload(
                        abort -> abort.bucket(bucket).key(object).uploadId(id));
            } catch (SdkException e) {
                failure.addSuppressed(e);
            }
            throw failure;
        }
    }

    /** Read from the disk again for each try, so that no part is held in memory. */
    private static RequestBody part(Blob content, long offset) {
        long length = Math.min(PART_BYTES, content.size() - offset);
        return RequestBody.fromContentProvider(
                () -> new Slice(content, offset, length).stream(0), length, "application/octet-stream");
    }

    private record Slice(Blob whole, long offset, long size) implements Blob {
        @Override
        public void read(long position, ByteBuffer into) {
            whole.read(offset + position, into);
        }

        @Override
        public void close() {
            // The draft owns the file.
        }
    }
}
