package org.somnigraph.training.networks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.somnigraph.training.tensor.Scope;
import org.somnigraph.training.tensor.Tensor;

/** Copies of one network with weights of their own, whose logits and explanations are averaged. */
public record Ensemble(Network network, int members) implements Network {
    /** The name under which a member's weights are kept. */
    public static String member(int index) {
        return "member" + index;
    }

    @Override
    public Prediction predict(Scope scope, Tensor features, Tensor mask) {
        List<Prediction> each = IntStream.range(0, members)
                .mapToObj(index -> network.predict(scope.in(member(index)), features, mask))
                .toList();
        Map<String, Tensor> explanations = new LinkedHashMap<>();
        for (ExplanationOutput output : explanations()) {
            explanations.put(
                    output.name(),
                    mean(each.stream().map(one -> one.explanations().get(output.name()))));
        }
        Tensor logits = mean(each.stream().map(Prediction::logits));
        return new Prediction(network.refine(scope, features, mask, logits), null, explanations);
    }

    @Override
    public List<ExplanationOutput> explanations() {
        return network.explanations();
    }

    private Tensor mean(Stream<Tensor> parts) {
        Tensor sum = parts.reduce(Tensor::plus).orElseThrow();
        return members == 1 ? sum : sum.dividedBy(members);
    }
}
