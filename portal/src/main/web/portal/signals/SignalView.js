import * as studies from "../api/studies.js";
import { Canvas } from "../plots/Canvas.js";
import { EPOCH_SECONDS } from "../plots/stages.js";
import { IconButton } from "../ui/Icon.js";
import { words } from "../ui/format.js";
import { useLoad } from "../ui/hooks.js";
import { Failure, Loading } from "../ui/states.js";
import { html, useEffect, useMemo, useRef } from "../ui/view.js";
import { PageSamples } from "./PageSamples.js";
import { SignalCache, decodeWindow } from "./SignalCache.js";
import { STANDARD_DISPLAY, filtersOf, samplesOf, spread } from "./display.js";
import { drawSignals, isCalibrated, tokenOf } from "./drawSignals.js";
import { isLevel } from "./montage.js";
import { useSeen } from "./useSeen.js";
import { epochsOf, viewOf } from "./views.js";

/** @import { Surface } from "../plots/Canvas.js" */
/** @import { Clock } from "../plots/clock.js" */
/** @import { Children } from "../ui/view.js" */
/** @import { Display } from "./display.js" */
/** @import { Trace } from "./montage.js" */
/** @import { View } from "./views.js" */

/** Where in the night the size of an uncalibrated signal is sampled. */
const PROBES = [0.15, 0.3, 0.45, 0.6, 0.75];

/** @param {Trace[]} traces */
const signalsOf = (traces) => [
  ...new Set(traces.flatMap(({ signal, reference }) => [signal.index, reference?.index ?? signal.index])),
];

/**
 * The usual size of each trace that has no calibration. One scale for the whole night keeps slow waves large and
 * REM small, which scaling each epoch to its lane would hide.
 * @param {studies.Study} study
 * @param {Trace[]} traces
 */
async function typicalWidths(study, traces) {
  const uncalibrated = traces.filter((trace) => !isCalibrated(trace) && !isLevel(trace.kind));
  const probe = async (/** @type {number} */ share) =>
    decodeWindow(
      await studies.signalWindow(study.id, Math.floor(share * study.epochs), 1, signalsOf(uncalibrated)),
      1,
    )[0];
  const probes = uncalibrated.length ? await Promise.all(PROBES.map(probe)) : [];
  return traces.map((trace) => {
    const filters = filtersOf(trace, STANDARD_DISPLAY);
    const widths = uncalibrated.includes(trace)
      ? probes.map((within) => spread(samplesOf(trace, { within }, filters)).width)
      : [];
    return spread(Float32Array.from(widths.filter((width) => width > 0))).middle;
  });
}

/**
 * @param {{ trace: Trace, defects: string[], onGain?: (trace: Trace, step: 1 | -1) => void }} props
 */
function TraceLabel({ trace, defects, onGain }) {
  const step = (/** @type {1 | -1} */ direction, /** @type {"plus" | "minus"} */ icon, /** @type {string} */ word) =>
    html`<${IconButton} icon=${icon} label="${word} gain for ${trace.label}" onClick=${() => onGain?.(trace, direction)} />`;
  return html`
    <li class="trace-${tokenOf(trace)}" title=${trace.label}>
      <span>${trace.label}${trace.gain !== 1 && ` ×${trace.gain}`}</span>
      ${defects.length > 0 && html`<small class="caution">${defects.map(words).join(", ")}</small>`}
      ${onGain && !isLevel(trace.kind) && html`<div class="trace-gain">${step(-1, "minus", "Less")}${step(1, "plus", "More")}</div>`}
    </li>
  `;
}

/**
 * A pane of a study's signals: the epoch, or else `view`. The children lie over the traces once those are drawn.
 * @param {{ study: studies.Study, clock: Clock, traces: Trace[], display: Display, epoch: number, view?: View,
 *   slow?: boolean, likelyNext: number | null, defectsOf: (trace: Trace) => string[], onSeen?: (epoch: number) => void,
 *   onGain?: (trace: Trace, step: 1 | -1) => void, children?: Children }} props `likelyNext` is a jump to be ready for
 */
export function SignalView({ study, clock, traces, display, epoch, slow, likelyNext, defectsOf, ...rest }) {
  const { view = viewOf(epoch, study.epochs, EPOCH_SECONDS), onSeen, onGain, children } = rest;
  const signals = signalsOf(traces);
  const { cache, page } = useMemo(() => {
    const made = new SignalCache(study.epochs, (first, epochs) =>
      studies.signalWindow(study.id, first, epochs, signals),
    );
    return { cache: made, page: new PageSamples(made) };
  }, [study.id, signals.join()]);
  const widths = useLoad(
    () => typicalWidths(study, traces),
    [study.id, traces.map(({ label, kind }) => [label, kind])],
  );
  const shown = epochsOf(view);
  const [first, last] = [shown[0], shown[shown.length - 1]];
  const atHand = shown.every((at) => cache.around(at));
  // The key is the same for every page that is at hand, so paging among those starts no load and no second render.
  const arrival = useLoad(() => cache.load(first, last), [signals, atHand ? null : [first, last]]);
  const ready = atHand && widths.value !== undefined;

  const whole = view.to - view.from >= EPOCH_SECONDS;
  const element = useSeen(ready && whole && traces.length > 0 ? epoch : null, onSeen);

  const previous = useRef(epoch);
  useEffect(() => {
    const backwards = epoch === previous.current - 1;
    previous.current = epoch;
    // Whatever fails here is fetched again, and reported, if the scorer does go there.
    if (ready)
      Promise.allSettled([
        backwards ? cache.readAhead(first, -1) : cache.readAhead(last, 1),
        likelyNext !== null && cache.load(likelyNext),
      ]);
  }, [cache, epoch, ready]);

  function draw(/** @type {Surface} */ surface) {
    const lines = page
      .of(ready ? traces : [], (trace) => filtersOf(trace, display), view)
      .map((samples, index) => ({ trace: traces[index], samples, typicalWidth: widths.value?.[index] ?? NaN }));
    drawSignals(surface, lines, display, view, clock);
  }

  const error = arrival.error ?? widths.error;
  const retry = () => [arrival, widths].forEach(({ reload }) => reload());
  return html`
    <div ref=${element} class="pane ${slow ? "slow-signals" : "signals"}" style=${{ "--traces": traces.length }} data-shown-epoch=${ready ? epoch : undefined}>
      <ul aria-label=${slow ? "Signals of the second pane" : "Signals shown"}>
        ${traces.map((trace) => html`<${TraceLabel} trace=${trace} defects=${defectsOf(trace)} onGain=${onGain} />`)}
      </ul>
      <div class="plot-frame">
        <${Canvas} label="Signals ${slow ? "around" : "of"} epoch ${epoch + 1}" draw=${draw} inputs=${[view.from, view.to, ready, traces, display]} />
        ${ready ? children : html`<div class="plot-cover">${error ? html`<${Failure} error=${error} retry=${retry} />` : html`<${Loading} label="Loading signals…" />`}</div>`}
      </div>
    </div>
  `;
}
