package org.somnigraph.infra;

import io.fabric8.kubernetes.api.model.LabelSelector;
import io.fabric8.kubernetes.api.model.PodTemplateSpec;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPeer;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicyPort;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicySpec;
import java.util.List;
import java.util.Map;

/** One TCP connection between two pods of a namespace, judged as network policies judge it. */
record Traffic(PodTemplateSpec from, PodTemplateSpec to, int port) {
    boolean isAllowedIn(Overlay overlay) {
        List<NetworkPolicySpec> leaving = policies(overlay, from, "Egress");
        List<NetworkPolicySpec> arriving = policies(overlay, to, "Ingress");
        boolean mayLeave = leaving.isEmpty()
                || leaving.stream()
                        .flatMap(policy -> policy.getEgress().stream())
                        .anyMatch(rule -> matches(rule.getTo(), to, rule.getPorts()));
        boolean mayArrive = arriving.isEmpty()
                || arriving.stream()
                        .flatMap(policy -> policy.getIngress().stream())
                        .anyMatch(rule -> matches(rule.getFrom(), from, rule.getPorts()));
        return mayLeave && mayArrive;
    }

    private static List<NetworkPolicySpec> policies(Overlay overlay, PodTemplateSpec pod, String direction) {
        return overlay.all(NetworkPolicy.class).stream()
                .map(NetworkPolicy::getSpec)
                .filter(policy -> policy.getPolicyTypes().contains(direction) && selects(policy.getPodSelector(), pod))
                .toList();
    }

    private boolean matches(List<NetworkPolicyPeer> peers, PodTemplateSpec other, List<NetworkPolicyPort> ports) {
        return (peers.isEmpty()
                        || peers.stream()
                                .anyMatch(
                                        peer -> peer.getPodSelector() != null && selects(peer.getPodSelector(), other)))
                && (ports.isEmpty() || ports.stream().anyMatch(this::isThePort));
    }

    private boolean isThePort(NetworkPolicyPort allowed) {
        Object value = allowed.getPort().getValue();
        return value.equals(port)
                || to.getSpec().getContainers().get(0).getPorts().stream()
                        .anyMatch(named -> named.getName().equals(value) && named.getContainerPort() == port);
    }

    static boolean selects(LabelSelector selector, PodTemplateSpec pod) {
        Map<String, String> labels = pod.getMetadata().getLabels();
        return labels.entrySet().containsAll(selector.getMatchLabels().entrySet())
                && selector.getMatchExpressions().stream()
                        .allMatch(rule -> rule.getOperator().equals("In")
                                && rule.getValues().contains(labels.get(rule.getKey())));
    }
}
