package org.somnigraph.blobs;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.DeleteObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectVersionsResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Blobs as objects in a bucket. Drafts wait on a local disk, as a key is known only once its content is. */
final class S3Store implements BlobStore {
    private static final System.Logger LOG = System.getLogger(S3Store.class.getName());
    private static final Set<Integer> LASTING_REFUSALS = Set.of(400, 403, 405, 501);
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
        return drafts.begin(false, (file, content, sha256, key) -> {
            try {
                new S3Upload(client, bucket, root + key, content).send(sha256.get());
            } catch (SdkException e) {
                throw refusal(e);
            }
        });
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
        guarded(() -> {
            DeleteObjectResponse answer =
                    client.deleteObject(delete -> delete.bucket(bucket).key(object));
            if (Boolean.TRUE.equals(answer.deleteMarker())) {
                deleteVersions(object);
            }
        });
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
            String code = codeOf(answer);
            return answer.statusCode() == INSUFFICIENT_STORAGE || "QuotaExceeded".equals(code)
                    ? Failures.full(failure)
                    : new Refusal(
                            Fault.UNAVAILABLE,
                            "The object store answered " + answer.statusCode() + (code == null ? "" : " " + code),
                            failure);
        }
        return new Refusal(Fault.UNAVAILABLE, "The object store cannot be reached", failure);
    }

    static @Nullable String codeOf(S3Exception answer) {
        return answer.awsErrorDetails() == null
                ? null
                : answer.awsErrorDetails().errorCode();
    }

    private static void guarded(Runnable request) {
        try {
            request.run();
        } catch (SdkException e) {
            throw refusal(e);
        }
    }

    /**
     * In a bucket with versioning, a deletion only hides an object behind a marker. The markers go last, or a version
     * that cannot be deleted would show again. A current version was stored since, and stays.
     */
    private void deleteVersions(String object) {
        List<String> hidden = new ArrayList<>();
        List<String> markers = new ArrayList<>();
        try {
            for (ListObjectVersionsResponse page : client.listObjectVersionsPaginator(
                    list -> list.bucket(bucket).prefix(object))) {
                page.versions().stream()
                        .filter(version -> version.key().equals(object) && !version.isLatest())
                        .forEach(version -> hidden.add(version.versionId()));
                page.deleteMarkers().stream()
                        .filter(marker -> marker.key().equals(object))
                        .forEach(marker -> markers.add(marker.versionId()));
            }
            hidden.addAll(markers);
            hidden.forEach(id -> client.deleteObject(
                    delete -> delete.bucket(bucket).key(object).versionId(id)));
        } catch (S3Exception answer) {
            if (!LASTING_REFUSALS.contains(answer.statusCode())) {
                throw answer;
            }
            // A lock may last years, and trying again all that time would only pile up markers.
            LOG.log(
                    Level.WARNING,
                    "{0} is hidden, but the bucket keeps its versions ({1}): it is locked, or the right to delete them"
                            + " is missing",
                    object,
                    codeOf(answer));
        }
    }
}
