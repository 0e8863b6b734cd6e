package org.somnigraph.training.data;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import org.somnigraph.faults.Fault;
import org.somnigraph.faults.Refusal;
import org.somnigraph.features.StrictJson;
import org.somnigraph.features.montage.Role;
import org.somnigraph.features.recipe.BandRecipe;
import org.somnigraph.features.recipe.Recipe;
import org.somnigraph.features.recipe.Recipes;
import org.somnigraph.features.scaling.BandScaling;
import org.somnigraph.features.scaling.LinearScaling;
import org.somnigraph.features.scaling.Scaling;
import org.somnigraph.model.Manifest;
import org.somnigraph.model.ModelPackage;
import org.somnigraph.training.networks.Design;
import org.somnigraph.training.presets.Settings;

/**
 * What a preset's network is fed.
 *
 * @param input as the trained package's manifest will state it
 */
public record InputPlan(Settings settings, Manifest.Input input) {
    private static final double CLIP = 20;
    private static final Map<String, Scaling> SCALINGS = Map.of(
            "bands", BandScaling.STANDARD,
            "robust", new LinearScaling.Robust(CLIP),
            "z-score", new LinearScaling.ZScore(CLIP));

    /** The settings {@code recipe} and {@code scaling} each hold a name, or JSON as in a manifest. */
    public static InputPlan of(Settings settings) {
        List<Role> roles = settings.list("channels").stream().map(Role::ofKey).toList();
        if (roles.stream().noneMatch(Role::isEeg)) {
            throw settings.invalid("channels", "a list of roles with an EEG among them");
        }
        String recipeText = settings.text("recipe");
        Recipe recipe = recipeText.startsWith("{") ? Recipes.fromJson(recipeText) : Recipes.named(recipeText);
        String scalingText = settings.text("scaling");
        Scaling scaling = scalingText.startsWith("{")
                ? StrictJson.read(scalingText, Scaling.class, Fault.INVALID_REQUEST, "The scaling")
                : SCALINGS.get(scalingText);
        if (scaling == null || (scaling instanceof BandScaling && !(recipe instanceof BandRecipe))) {
            throw settings.invalid("scaling", "robust, z-score, JSON, or bands for a recipe of band powers");
        }
        boolean optional = settings.flag("optional-channels");
        double eogMaxHz = settings.number("eog-max-hz");
        List<Manifest.Slot> slots = roles.stream()
                .map(role -> new Manifest.Slot(role, optional, role == Role.EOG ? eogMaxHz : 0))
                .toList();
        int context = new Design(List.of(), 0, settings).context();
        try {
            return new InputPlan(
                    settings, new Manifest.Input(slots, recipe, scaling, context, settings.wholeNight(), optional));
        } catch (IllegalArgumentException e) {
            throw new Refusal(Fault.INVALID_REQUEST, "No package could hold these settings: " + e.getMessage(), e);
        }
    }

    /** The manifest of a model that does not exist yet, which is all that choosing channels needs. */
    public static Manifest draft(String name, String version, Manifest.Input input) {
        String checksum = ModelPackage.sha256(new byte[0]);
        return new Manifest(
                Manifest.FORMAT_VERSION,
                name,
                version,
                name,
                "",
                0,
                input,
                Manifest.STAGES,
                List.of(),
                0,
                checksum,
                Map.of(),
                Map.of());
    }

    public List<Role> roles() {
        return input.channels().stream().map(Manifest.Slot::role).toList();
    }

    /** Whether channels may be absent. */
    public boolean optional() {
        return input.channels().stream().anyMatch(Manifest.Slot::optional);
    }

    public Design design() {
        return new Design(roles().stream().map(Role::key).toList(), input.width(), settings);
    }

    /**
     * Band powers are small, and are kept unscaled so that augmentation can change a night before it is scaled. Other
     * features are scaled once, when they are read.
     */
    public boolean hasBands() {
        return input.recipe() instanceof BandRecipe;
    }

    /** A stored night as the network sees it. */
    public Night ready(Night stored) {
        return hasBands() ? stored.map(this::scale) : stored;
    }

    private Trace scale(Trace trace) {
        FloatBuffer values = input.scaling()
                .apply(FloatBuffer.wrap(trace.copy()), input.recipe().width(), trace.usable());
        Trace scaled = new Trace(values, trace.usable());
        return input.mask() ? scaled : scaled.bridged();
    }
}
