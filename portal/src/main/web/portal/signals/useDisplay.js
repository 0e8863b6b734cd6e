import { usePreference } from "../ui/hooks.js";
import { useMemo } from "../ui/view.js";
import { STANDARD_DISPLAY } from "./display.js";

/** @import { Display } from "./display.js" */

/**
 * The settings that this browser remembers, with the standard ones for any that it does not.
 * @returns {[Display, (display: Display) => void]}
 */
export function useDisplay() {
  const [kept, setDisplay] = usePreference("display", STANDARD_DISPLAY);
  const kinds = { ...STANDARD_DISPLAY.kinds, ...kept.kinds };
  return [useMemo(() => ({ ...STANDARD_DISPLAY, ...kept, kinds }), [kept]), setDisplay];
}
