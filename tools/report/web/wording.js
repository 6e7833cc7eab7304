// Numbers and names as the page shows them.

/** @type {Results} */
const RESULTS = JSON.parse(/** @type {HTMLElement} */ (document.getElementById("results")).textContent || "");

const SUSTAINED = "sustained_orders_per_hour";

/**
 * The rate to lead with. Results of release 0.1 have no sustained one.
 * @param {Outcome} outcome
 */
function rateMeasure(outcome) {
  return SUSTAINED in outcome.simulated ? SUSTAINED : "orders_per_hour";
}

/**
 * With its unit, unless the label names what is counted.
 * @param {string} measure
 */
function measureLabel(measure) {
  const { label, unit } = RESULTS.names.measures[measure];
  return ["m", "s", "Wh"].includes(unit) ? `${label} (${unit})` : label;
}

/**
 * A table cell for a measure of an outcome.
 * @param {Outcome} outcome
 * @param {string} measure
 */
function measureCell(outcome, measure) {
  const { kind, decimals } = RESULTS.names.measures[measure];
  if (kind === "cycle time" && !outcome.cycle_times_valid)
    return outcome.overloaded ? "overloaded" : "not meaningful";
  return estimateCell(outcome.simulated[measure], kind === "share" ? formatPercent : withDecimals(decimals));
}

/**
 * The same for every reader, whatever the browser's language.
 * @param {number | null | undefined} value
 * @param {number} decimals
 */
function formatNumber(value, decimals = 0) {
  if (value === null || value === undefined) return "–";
  const text = value.toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}

/** @param {number | null | undefined} share */
function formatPercent(share) {
  return share === null || share === undefined ? "–" : `${formatNumber(100 * share, 1)}%`;
}

/** @param {number} seconds */
function formatClock(seconds) {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

/** @typedef {(value: number | null) => string} Format */

/**
 * @param {number} decimals
 * @returns {Format}
 */
function withDecimals(decimals) {
  return (value) => formatNumber(value, decimals);
}

/**
 * @param {Estimate | undefined} estimate
 * @param {Format} format
 */
function formatInterval(estimate, format) {
  return estimate && estimate.low !== null ? `${format(estimate.low)} to ${format(estimate.high)}` : "";
}

/**
 * A table cell: the mean, and its interval in small print.
 * @param {Estimate | undefined} estimate
 * @param {Format} format
 */
function estimateCell(estimate, format) {
  const varies = estimate && format(estimate.low) !== format(estimate.high);
  const interval = varies ? formatInterval(estimate, format) : "";
  return el(
    "span",
    {},
    format(estimate ? estimate.mean : null),
    interval ? el("small", {}, ` (${interval})`) : null,
  );
}

/**
 * @param {Outcome} outcome
 * @param {string} measure
 */
function meanOf(outcome, measure) {
  const estimate = outcome.simulated[measure];
  return estimate && estimate.mean !== null ? estimate.mean : NaN;
}

/** @param {Summary} summary */
function replayedOrders({ replayed }) {
  return replayed === "all" ? "all orders" : `the ${replayed}`;
}

/** @param {unknown} value of a scenario key */
function formatSetting(value) {
  return typeof value === "string" ? value : JSON.stringify(value);
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @type {Record<string, string>} */
const COUNTED_KEYS = { "fleet.agvs": "AGV", "layout.stations": "station" };

/** @param {Record<string, unknown>} values */
function describeSettings(values) {
  return Object.entries(values)
    .map(([key, value]) =>
      key in COUNTED_KEYS ? counted(Number(value), COUNTED_KEYS[key]) : `${key} ${formatSetting(value)}`,
    )
    .join(", ");
}

/** @param {string[]} notes */
function cautions(notes) {
  return notes.map((note) => el("p", { class: "caution" }, note));
}
