package org.somnigraph.inference.registry;

import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.somnigraph.kit.rpc.Calls;
import org.somnigraph.kit.rpc.Incoming;
import org.somnigraph.proto.v1.CreateCommitteeRequest;
import org.somnigraph.proto.v1.FileChunk;
import org.somnigraph.proto.v1.FindKnownSubjectsRequest;
import org.somnigraph.proto.v1.GetModelRequest;
import org.somnigraph.proto.v1.GetRoutingRequest;
import org.somnigraph.proto.v1.ListModelsRequest;
import org.somnigraph.proto.v1.ListModelsResponse;
import org.somnigraph.proto.v1.ModelCard;
import org.somnigraph.proto.v1.ModelId;
import org.somnigraph.proto.v1.ModelVersion;
import org.somnigraph.proto.v1.PromoteRequest;
import org.somnigraph.proto.v1.RegisterModelRequest;
import org.somnigraph.proto.v1.RegisterOptions;
import org.somnigraph.proto.v1.RegistryServiceGrpc;
import org.somnigraph.proto.v1.RemoveAliasRequest;
import org.somnigraph.proto.v1.RetireRequest;
import org.somnigraph.proto.v1.RollBackRequest;
import org.somnigraph.proto.v1.Routing;
import org.somnigraph.proto.v1.SetAliasRequest;
import org.somnigraph.proto.v1.SubjectCodes;
import org.somnigraph.proto.v1.UnpinRequest;

/** The gRPC face of the registry. */
@GrpcService
public class RegistryEndpoint extends RegistryServiceGrpc.RegistryServiceImplBase {
    private final Calls calls;
    private final RegistryTables tables;
    private final RegistryChanges changes;
    private final PackageStore packages;
    private final PackageUploads uploads;

    RegistryEndpoint(
            Calls calls,
            RegistryTables tables,
            RegistryChanges changes,
            PackageStore packages,
            PackageUploads uploads) {
        this.calls = calls;
        this.tables = tables;
        this.changes = changes;
        this.packages = packages;
        this.uploads = uploads;
    }

    @Override
    public StreamObserver<RegisterModelRequest> registerModel(StreamObserver<ModelVersion> observer) {
        return calls.receive(observer, (Incoming<RegisterModelRequest> incoming) -> {
            RegisterOptions options = incoming.first().getOptions();
            return uploads.register(options, incoming.bytes(RegisterModelRequest::getData));
        });
    }

    @Override
    public void createCommittee(CreateCommitteeRequest request, StreamObserver<ModelVersion> observer) {
        ModelId id = request.getId();
        calls.answer(
                observer,
                () -> Listings.version(
                        changes.createCommittee(
                                id, request.getMembersList(), request.getDescription(), request.getActor()),
                        id.getName() + "@" + id.getVersion()));
    }

    @Override
    public void listModels(ListModelsRequest request, StreamObserver<ListModelsResponse> observer) {
        calls.answer(observer, () -> Listings.versions(tables.current(), request.getName()));
    }

    @Override
    public void getModel(GetModelRequest request, StreamObserver<ModelVersion> observer) {
        calls.answer(observer, () -> Listings.version(tables.current(), request.getModel()));
    }

    @Override
    public void getModelCard(GetModelRequest request, StreamObserver<ModelCard> observer) {
        calls.answer(
                observer,
                () -> ModelCard.newBuilder()
                        .setMarkdown(packages.card(tables.current().resolve(request.getModel())))
                        .build());
    }

    @Override
    public void downloadModel(GetModelRequest request, StreamObserver<FileChunk> observer) {
        calls.download(observer, () -> packages.download(tables.current().resolve(request.getModel())));
    }

    @Override
    public void findKnownSubjects(FindKnownSubjectsRequest request, StreamObserver<SubjectCodes> observer) {
        calls.answer(
                observer,
                () -> SubjectCodes.newBuilder()
                        .addAllCodes(
                                tables.current().resolve(request.getModel()).knownAmong(request.getCodesList()))
                        .build());
    }

    @Override
    public void getRouting(GetRoutingRequest request, StreamObserver<Routing> observer) {
        route(observer, tables::current);
    }

    @Override
    public void promote(PromoteRequest request, StreamObserver<Routing> observer) {
        route(observer, () -> changes.promote(request.getModel(), request.getSiteId(), request.getActor()));
    }

    @Override
    public void rollBack(RollBackRequest request, StreamObserver<Routing> observer) {
        OptionalLong seen =
                request.hasSeenRevision() ? OptionalLong.of(request.getSeenRevision()) : OptionalLong.empty();
        route(observer, () -> changes.rollBack(request.getSiteId(), seen, request.getActor()));
    }

    @Override
    public void unpin(UnpinRequest request, StreamObserver<Routing> observer) {
        route(observer, () -> changes.unpin(request.getSiteId(), request.getActor()));
    }

    @Override
    public void setAlias(SetAliasRequest request, StreamObserver<Routing> observer) {
        route(observer, () -> changes.setAlias(request.getAlias(), request.getModel(), request.getActor()));
    }

    @Override
    public void removeAlias(RemoveAliasRequest request, StreamObserver<Routing> observer) {
        route(observer, () -> changes.removeAlias(request.getAlias(), request.getName(), request.getActor()));
    }

    @Override
    public void retire(RetireRequest request, StreamObserver<ModelVersion> observer) {
        calls.answer(observer, () -> setRetired(request, true));
    }

    @Override
    public void reinstate(RetireRequest request, StreamObserver<ModelVersion> observer) {
        calls.answer(observer, () -> setRetired(request, false));
    }

    private ModelVersion setRetired(RetireRequest request, boolean retired) {
        Version version = tables.current().resolve(request.getModel());
        return Listings.version(changes.setRetired(version, retired, request.getActor()), version.reference());
    }

    private void route(StreamObserver<Routing> observer, Supplier<Catalogue> action) {
        calls.answer(observer, () -> Listings.routing(action.get()));
    }
}
