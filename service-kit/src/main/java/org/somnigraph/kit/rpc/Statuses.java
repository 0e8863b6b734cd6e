package org.somnigraph.kit.rpc;

import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoUtils;
import org.jspecify.annotations.Nullable;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.montage.UnclearChannels;
import org.somnigraph.proto.v1.Problem;

/** Carries a {@link Refusal} across gRPC, in both directions. */
final class Statuses {
    private static final Metadata.Key<Problem> PROBLEM =
            Metadata.Key.of("somnigraph-problem-bin", ProtoUtils.metadataMarshaller(Problem.getDefaultInstance()));

    /** Keeps the trailers within {@link Peers#MAX_METADATA_BYTES}. */
    private static final int MAX_MESSAGE_LENGTH = 8000;

    private Statuses() {}

    static StatusRuntimeException toStatus(Refusal refusal) {
        String message = refusal.getMessage();
        Problem.Builder problem = Problem.newBuilder()
                .setCode(refusal.fault().code())
                .setMessage(message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH)));
        if (refusal instanceof UnclearChannels unclear) {
            problem.addAllChannelCandidates(unclear.candidates());
        }
        Metadata trailers = new Metadata();
        trailers.put(PROBLEM, problem.build());
        return Status.Code.valueOf(refusal.fault().grpcStatus().name())
                .toStatus()
                .withDescription(refusal.fault().code())
                .asRuntimeException(trailers);
    }

    /** What the service said; null when the transport failed and it said nothing. */
    static @Nullable Problem problemIn(Exception failure) {
        Metadata trailers = Status.trailersFromThrowable(failure);
        return trailers == null ? null : trailers.get(PROBLEM);
    }

    static Refusal toRefusal(String peer, Exception failure) {
        Problem problem = problemIn(failure);
        if (problem != null) {
            Fault fault = Fault.ofCode(problem.getCode()).orElse(Fault.INTERNAL);
            return fault == Fault.CHANNELS_UNCLEAR
                    ? new UnclearChannels(problem.getMessage(), problem.getChannelCandidatesList())
                    : new Refusal(fault, problem.getMessage());
        }
        Status.Code code = Status.fromThrowable(failure).getCode();
        return switch (code) {
            // Passed on as it is, this would tell a user that their own sign-in had failed.
            case UNAUTHENTICATED ->
                new Refusal(Fault.MISCONFIGURED, peer + " does not accept the service token", failure);
            case DEADLINE_EXCEEDED -> new Refusal(Fault.UNAVAILABLE, peer + " did not answer in time", failure);
            case RESOURCE_EXHAUSTED ->
                new Refusal(Fault.LIMIT_EXCEEDED, "The message is too large for " + peer, failure);
            default -> new Refusal(Fault.UNAVAILABLE, peer + " is not available (" + code + ")", failure);
        };
    }
}
