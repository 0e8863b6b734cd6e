package org.somnigraph.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.somnigraph.sample.SyntheticNight;
import org.somnigraph.testkit.ServeProcess;

/** Times the scoring view from a key press until the frame with both panes of the next epoch has been painted. */
public final class PagingBenchmark {
    private static final int PAGES = 200;
    private static final int JUMPS = 30;
    private static final int EVENTS = 1000;
    /** Just after an epoch has come to count as viewed, so that noting it is in the next key's way. */
    private static final int LOOK_MILLIS = 200;

    /** Further than the portal reads ahead, so that each jump has to fetch. */
    private static final int JUMP_EPOCHS = 18;

    /** A message posted from an animation frame is handled once that frame has been painted. */
    private static final String STOPWATCH = """
            () => {
              let pressed = 0;
              let finish = () => {};
              addEventListener("keydown", (event) => {
                pressed = event.timeStamp;
                window.lap = new Promise((resolve) => (finish = resolve));
              }, true);
              const panes = [...document.querySelectorAll(".pane")];
              const shown = () => panes.every(({ dataset }) => dataset.shownEpoch);
              const observer = new MutationObserver(() => shown() && requestAnimationFrame(() => {
                const channel = new MessageChannel();
                channel.port1.onmessage = () => finish(performance.now() - pressed);
                channel.port2.postMessage(0);
              }));
              panes.forEach((pane) => observer.observe(pane, { attributeFilter: ["data-shown-epoch"] }));
            }""";

    private final Page page;

    private PagingBenchmark(Page page) {
        this.page = page;
    }

    public static void main(String[] arguments) throws IOException {
        Path executable = Chromium.find().orElseThrow(() -> new IllegalStateException(Chromium.MISSING));
        try (Scratch scratch = Scratch.create();
                ServeProcess serve = ServeProcess.start(scratch.folder().resolve("data"));
                Chromium chromium = new Chromium(executable)) {
            Path night = scratch.folder().resolve("night.edf");
            SyntheticNight.CLINICAL.withEvents().writeRecording(night);
            Gateway api = new Gateway(serve.address());
            String study = api.stage("main", night);
            int events = withEnoughEvents(api, study);

            BrowserContext window = chromium.window(serve.address());
            Gateway.signIn(window, ServeProcess.ADMIN_USER, ServeProcess.ADMIN_PASSWORD);
            Page page = window.newPage();
            page.navigate("/#/studies/" + study + "/score");
            page.waitForSelector(".slow-signals[data-shown-epoch]");
            page.waitForSelector(".evidence-key .spindle");
            print(
                    "Chromium %s at %d x %d, %d processors; %d and %d traces of a %.0f MB recording; %d events%n",
                    chromium.version(),
                    Chromium.WIDTH,
                    Chromium.HEIGHT,
                    Runtime.getRuntime().availableProcessors(),
                    page.locator(".signals li").count(),
                    page.locator(".slow-signals li").count(),
                    Files.size(night) / 1e6,
                    events);
            new PagingBenchmark(page).run();
        }
    }

    /** Adds snores to the night's own events, and gives how many it then has. */
    private static int withEnoughEvents(Gateway api, String study) {
        JsonNode scoring = api.currentScoring(study);
        List<Map<String, ?>> snores = IntStream.range(scoring.path("events").size(), EVENTS)
                .<Map<String, ?>>mapToObj(
                        index -> Map.of("kind", "snore", "onset", (EVENTS - index) * 23.5, "duration", 3))
                .toList();
        return api.send(
                        "PATCH",
                        "/studies/" + study + "/scorings/current",
                        Map.of("version", scoring.path("version"), "events", Map.of("add", snores)))
                .path("events")
                .size();
    }

    private void run() {
        page.evaluate(STOPWATCH);
        print("%-28s %6s %10s %10s %14s%n", "", "times", "median ms", "95% ms", "kB each time");
        time("Next epoch", PAGES, turn -> press("ArrowRight"));
        List<String> stages = List.of("w", "1", "2", "3", "r");
        time("Score and turn the page", PAGES, turn -> press(stages.get(turn % stages.size())));
        time("Jump to an unfetched epoch", JUMPS, turn -> {
            page.getByLabel("Epoch", new Page.GetByLabelOptions().setExact(true))
                    .fill(Integer.toString(2 * PAGES + (turn + 1) * JUMP_EPOCHS));
            return press("Enter");
        });
        page.keyboard().press("Home");
        time("Next epoch, each one viewed", PAGES / 2, turn -> {
            page.waitForTimeout(LOOK_MILLIS);
            return press("ArrowRight");
        });
    }

    /** Each key follows as soon as the last one's page is painted, which is faster than anyone scores. */
    private void time(String name, int times, IntToDoubleFunction step) {
        page.evaluate("performance.setResourceTimingBufferSize(10000); performance.clearResourceTimings()");
        double[] millis = IntStream.range(0, times).mapToDouble(step).sorted().toArray();
        double bytes = number("performance.getEntriesByType('resource').reduce((sum, it) => sum + it.transferSize, 0)");
        print(
                "%-28s %6d %10.1f %10.1f %14.0f%n",
                name, times, millis[times / 2], millis[times * 95 / 100], bytes / times / 1e3);
    }

    private double press(String key) {
        page.keyboard().press(key);
        return number("window.lap");
    }

    private double number(String expression) {
        return ((Number) Objects.requireNonNull(page.evaluate(expression))).doubleValue();
    }

    private static void print(String format, Object... values) {
        System.out.print(String.format(Locale.ROOT, format, values));
    }
}
