package org.somnigraph.inference;

import ai.onnxruntime.OrtEnvironment;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.somnigraph.inference.registry.Sessions;
import org.somnigraph.kit.rpc.Calls;
import org.somnigraph.kit.rpc.ConcurrencyLimit;
import org.somnigraph.proto.v1.CheckFitRequest;
import org.somnigraph.proto.v1.GetModelMetadataRequest;
import org.somnigraph.proto.v1.GetRuntimeRequest;
import org.somnigraph.proto.v1.InferRequest;
import org.somnigraph.proto.v1.InferResponse;
import org.somnigraph.proto.v1.InferenceServiceGrpc;
import org.somnigraph.proto.v1.ModelFit;
import org.somnigraph.proto.v1.ModelMetadata;
import org.somnigraph.proto.v1.RuntimeDescription;
import org.somnigraph.proto.v1.StageRequest;
import org.somnigraph.proto.v1.StageResponse;

/** The gRPC face of inference. */
@GrpcService
public class InferenceEndpoint extends InferenceServiceGrpc.InferenceServiceImplBase {
    private final Calls calls;
    private final NightStager stager;
    private final RawInference raw;
    private final Sessions sessions;
    private final DeviceWatch device;
    private final ConcurrencyLimit limit;

    InferenceEndpoint(
            Calls calls,
            NightStager stager,
            RawInference raw,
            Sessions sessions,
            DeviceWatch device,
            @ConfigProperty(name = "somnigraph.inference.concurrency", defaultValue = "4") int concurrency) {
        this.calls = calls;
        this.stager = stager;
        this.raw = raw;
        this.sessions = sessions;
        this.device = device;
        this.limit = new ConcurrencyLimit(concurrency);
    }

    @Override
    public void checkFit(CheckFitRequest request, StreamObserver<ModelFit> observer) {
        calls.answer(observer, () -> stager.checkFit(request));
    }

    @Override
    public void stage(StageRequest request, StreamObserver<StageResponse> observer) {
        calls.stream(observer, replies -> limit.run(() -> device.run(() -> stager.stage(request, replies))));
    }

    @Override
    public void getRuntime(GetRuntimeRequest request, StreamObserver<RuntimeDescription> observer) {
        calls.answer(
                observer,
                () -> device.get(() -> RuntimeDescription.newBuilder()
                        .setRequestedDevice(sessions.requestedDevice().key())
                        .setDevice(sessions.runtime().deviceInUse().key())
                        .setOnnxRuntimeVersion(OrtEnvironment.getEnvironment().getVersion())
                        .build()));
    }

    @Override
    public void getModelMetadata(GetModelMetadataRequest request, StreamObserver<ModelMetadata> observer) {
        calls.answer(observer, () -> device.get(() -> raw.metadata(request.getModel())));
    }

    @Override
    public void infer(InferRequest request, StreamObserver<InferResponse> observer) {
        calls.answer(observer, () -> device.get(() -> raw.infer(request)));
    }
}
