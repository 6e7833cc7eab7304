// What went in: the orders as they were read, and the scenario.

/**
 * @param {object} settings
 * @param {string} prefix
 * @returns {string[][]} a dotted key and its value for each setting
 */
function flattenSettings(settings, prefix = "") {
  return Object.entries(settings).flatMap(([key, value]) => {
    const isSection = value !== null && typeof value === "object" && !Array.isArray(value);
    return isSection
      ? flattenSettings(value, `${prefix}${key}.`)
      : [[prefix + key, value === null ? "not stated" : formatSetting(value)]];
  });
}

/** @param {Summary} summary */
function addInputs({ input, scenario, version }) {
  /** @type {[string, number][]} */
  const counts = [
    ["Rows read", input.rows],
    ["Orders", input.orders],
    ["of which history", input.history_orders],
    ["of which holdout", input.holdout_orders],
    ["Order lines", input.lines],
    ["SKUs", input.skus],
  ];
  const skipped = Object.entries(input.skipped).filter(([, rows]) => rows > 0);
  for (const [reason, rows] of skipped) counts.push([`Rows skipped: ${reason.replace(/_/g, " ")}`, rows]);
  if (skipped.length === 0) counts.push(["Rows skipped", 0]);
  const settings = el(
    "details",
    {},
    el("summary", {}, "The full scenario"),
    table([], flattenSettings(scenario)),
  );
  window.addEventListener("beforeprint", () =>
    document.querySelectorAll("details").forEach((folded) => folded.setAttribute("open", "")),
  );
  addSection(
    "inputs",
    "Orders and scenario",
    ...Object.entries(input.detected).map(([what, value]) => el("p", {}, `${what}: ${value}`)),
    ...cautions(input.warnings),
    table(
      [],
      counts.map(([label, count]) => [label, formatNumber(count)]),
    ),
    el("p", { class: "note" }, `Seed ${scenario.seed}, Fishbone ${version}.`),
    settings,
  );
}
