const TICK_STEPS_SECONDS = [30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, 86400];

/** Time along a recording: the lab's wall clock where the start is known, and time elapsed where it is not. */
export class Clock {
  #startSeconds;

  /** @param {string | null | undefined} start a zoneless ISO date and time */
  constructor(start) {
    const [hours, minutes, seconds = 0] = start ? start.slice(11).split(":").map(Number) : [0, 0];
    this.known = Boolean(start);
    this.#startSeconds = hours * 3600 + minutes * 60 + seconds;
  }

  /**
   * @param {number} offsetSeconds from the recording's start
   * @param {boolean} [withSeconds]
   */
  at(offsetSeconds, withSeconds = true) {
    const total = Math.floor(this.#startSeconds + offsetSeconds + 1e-6);
    const hours = Math.floor(total / 3600);
    const parts = [this.known ? hours % 24 : hours, Math.floor(total / 60) % 60, total % 60];
    const text = parts.slice(0, withSeconds ? 3 : 2).map((part) => String(part).padStart(2, "0"));
    return (this.known ? "" : "+") + text.join(":");
  }

  /**
   * Round times between two offsets.
   * @param {number} fromSeconds
   * @param {number} toSeconds
   * @param {number} atMost
   */
  ticks(fromSeconds, toSeconds, atMost) {
    const least = (toSeconds - fromSeconds) / Math.max(1, atMost);
    const step = TICK_STEPS_SECONDS.find((seconds) => seconds >= least) ?? Math.ceil(least / 86400) * 86400;
    const ticks = [];
    const first = Math.ceil((this.#startSeconds + fromSeconds) / step) * step - this.#startSeconds;
    for (let seconds = first; seconds <= toSeconds; seconds += step) {
      ticks.push({ seconds, label: this.at(seconds, step < 60) });
    }
    return ticks;
  }
}
