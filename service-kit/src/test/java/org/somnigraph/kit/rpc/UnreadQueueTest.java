package org.somnigraph.kit.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnreadQueueTest {
    private final UnreadQueue queue = new UnreadQueue(1, 2);
    private final List<String> events = new ArrayList<>();

    @Test
    void aRequestIsReadOnlyInItsTurnAndALongQueueRefuses() {
        ServerCall.Listener<String> first = arrive("first");
        ServerCall.Listener<String> second = arrive("second");
        arrive("third");
        arrive("fourth");
        second.onCancel();
        assertThat(events).containsExactly("first is read", "fourth: RESOURCE_EXHAUSTED");

        first.onComplete();
        assertThat(events).hasSize(3).endsWith("third is read");
    }

    private ServerCall.Listener<String> arrive(String name) {
        return queue.start(new Call(name), new Metadata(), (call, headers) -> {
            call.request(2);
            return new ServerCall.Listener<>() {};
        });
    }

    private final class Call extends ServerCall<String, String> {
        private final String name;

        Call(String name) {
            this.name = name;
        }

        @Override
        public void request(int messages) {
            events.add(name + " is read");
        }

        @Override
        public void close(Status status, Metadata trailers) {
            events.add(name + ": " + status.getCode());
        }

        @Override
        public void sendHeaders(Metadata headers) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void sendMessage(String message) {
            throw new UnsupportedOperationException();
        }

        @Override
        public boolean isCancelled() {
            return false;
        }

        @Override
        public MethodDescriptor<String, String> getMethodDescriptor() {
            throw new UnsupportedOperationException();
        }
    }
}
