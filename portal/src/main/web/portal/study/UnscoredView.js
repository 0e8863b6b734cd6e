import { Clock } from "../plots/clock.js";
import { clamp } from "../plots/stages.js";
import { EpochField } from "../scoring/EpochField.js";
import { pagingKeys, useKeys } from "../scoring/keys.js";
import { holds, useSession } from "../shell/session.js";
import { SignalView } from "../signals/SignalView.js";
import { STANDARD_DISPLAY } from "../signals/display.js";
import { tracesOf } from "../signals/montage.js";
import { Card } from "../ui/layout.js";
import { Banner, Loading } from "../ui/states.js";
import { html, useMemo, useState } from "../ui/view.js";
import { pickChannels } from "./ChannelPicker.js";
import { RecordingView } from "./RecordingView.js";

/** @import { Study } from "../api/studies.js" */

const MOST_CANDIDATES = 24;

/**
 * A study that has no scoring: on its way, waiting for its channels, or failed.
 * @param {{ study: Study, reloadStudy: () => void }} props
 */
export function UnscoredView({ study, reloadStudy }) {
  const mayScore = holds(useSession().me, study.site, "SCORER");
  const failed = study.status === "FAILED";
  const pick =
    mayScore && html`<button class="primary" onClick=${() => pickChannels(study, reloadStudy)}>Pick channels</button>`;
  return html`
    <div class="study-body stack">
      ${
        study.staging
          ? html`<div class="card"><${Loading} label=${study.status === "QUEUED" ? "Waiting for its turn to be staged…" : "Staging…"} /></div>`
          : html`
            <${Banner} tone=${failed ? "danger" : "caution"} action=${pick}>
              <strong>${failed ? "This recording could not be staged." : "Someone must pick the channels."}</strong> ${study.problem?.detail}
            <//>
          `
      }
      ${study.status === "NEEDS_CHANNELS" && study.epochs > 0 && html`<${Candidates} study=${study} />`}
      <${RecordingView} study=${study} reloadStudy=${reloadStudy} />
    </div>
  `;
}

/**
 * A technologist knows an EEG on sight, whatever its label. Each candidate is drawn as one, from mid-night on.
 * @param {{ study: Study }} props
 */
function Candidates({ study }) {
  const [epoch, setEpoch] = useState(Math.floor(study.epochs / 2));
  const { clock, traces } = useMemo(() => {
    const candidates = study.signals.filter(({ label, enabled }) => enabled && study.candidates.includes(label));
    const channels = candidates
      .slice(0, MOST_CANDIDATES)
      .map(({ index }) => ({ signal: index, reference: null, role: "eeg" }));
    return { clock: new Clock(study.start), traces: tracesOf(channels, study.signals, channels) };
  }, [study]);
  const place = { study, clock, epoch, goTo: (/** @type {number} */ at) => setEpoch(clamp(at, 0, study.epochs - 1)) };
  useKeys(pagingKeys(place));
  if (!traces.length) return null;
  const note = study.candidates.length > traces.length && `${traces.length} of ${study.candidates.length}`;
  return html`
    <${Card} title="Candidates" note=${note} actions=${html`<${EpochField} review=${place} />`}>
      <div class="roomy">
        <${SignalView} study=${study} clock=${clock} traces=${traces} display=${STANDARD_DISPLAY} epoch=${epoch} likelyNext=${null} defectsOf=${() => []} />
      </div>
    <//>
  `;
}
