// The answer of a run, and the figures behind it.

/**
 * The method with the least travel on the replayed orders.
 * @param {Summary} summary
 */
function leastTravel(summary) {
  const travel = (/** @type {string} */ name) => summary.methods[name].analytic[summary.replayed].distance_m;
  return Object.keys(summary.methods).reduce(
    (best, name) => (travel(name) < travel(best) ? name : best),
    summary.baseline,
  );
}

/**
 * Of the best method against the baseline or, where that is the best, of its nearest rival.
 * @param {Summary} summary
 */
function headlineComparison(summary) {
  const saving = (/** @type {Comparison} */ comparison) =>
    -summary.methods[comparison.method].analytic[summary.replayed].distance_m;
  return summary.comparisons
    .filter(({ baseline }) => baseline === summary.baseline)
    .sort((a, b) => saving(b) - saving(a))[0];
}

/**
 * @param {Summary} summary
 * @param {Comparison | undefined} comparison
 */
function leadSentence(summary, comparison) {
  const best = leastTravel(summary);
  const figures = summary.methods[best].analytic[summary.replayed];
  const orders =
    `${formatNumber(figures.orders)} orders ` +
    (summary.replayed === "holdout" ? "that the slotting had not seen" : "that the slotting was fitted to");
  const travel = comparison && (comparison.analytic[summary.replayed] || {}).distance_m;
  if (!comparison || !travel || travel.mean === null) {
    return (
      `${methodLabel(best)} needs ${formatNumber(figures.rack_moves)} rack moves and ` +
      `${formatNumber(figures.distance_m / 1000, 1)} km of travel for ${orders}.`
    );
  }
  const [method, baseline] = [methodLabel(comparison.method), methodLabel(comparison.baseline)];
  const change =
    `${method} needs ${formatPercent(Math.abs(travel.mean))} ${travel.mean < 0 ? "more" : "less"} ` +
    `travel than ${baseline} on ${orders}`;
  return travel.significant
    ? `${methodLabel(best)} is better than ${best === summary.baseline ? method : baseline}: ${change}.`
    : `No slotting is clearly better: ${change}, which may be chance.`;
}

/**
 * @param {Summary} summary
 * @param {Comparison | undefined} comparison
 */
function answerTiles(summary, comparison) {
  const withInterval = (/** @type {string} */ label, /** @type {string} */ interval) =>
    interval ? `${label} (95% interval ${interval})` : label;
  const items = [];
  for (const [measure, label] of [
    ["distance_m", "travel"],
    ["rack_moves", "rack moves"],
  ]) {
    const saving = comparison && (comparison.analytic[summary.replayed] || {})[measure];
    if (!comparison || !saving) continue;
    items.push([
      formatPercent(saving.mean),
      withInterval(
        `${label} saved by ${methodLabel(comparison.method)} ` +
          `against ${methodLabel(comparison.baseline)}`,
        formatInterval(saving, formatPercent),
      ),
    ]);
  }
  const best = leastTravel(summary);
  const { simulated, bottleneck } = summary.methods[best];
  const rate = simulated.orders_per_hour;
  if (rate) {
    items.push([
      formatNumber(rate.mean, 1),
      withInterval(`orders an hour under ${methodLabel(best)}`, formatInterval(rate, withDecimals(1))),
    ]);
  }
  if (bottleneck)
    items.push([bottleneck.name.replace("_", " "), `what limits throughput under ${methodLabel(best)}`]);
  return items.length > 0 ? tiles(items) : null;
}

/**
 * Says which methods the best cannot be told from, unless the lead sentence has.
 * @param {Summary} summary
 */
function closeRivals(summary) {
  const best = leastTravel(summary);
  return summary.comparisons.map(({ method, baseline, analytic }) => {
    const travel = (analytic[summary.replayed] || {}).distance_m;
    if (![method, baseline].includes(best) || baseline === summary.baseline || !travel || travel.significant)
      return null;
    return el(
      "p",
      {},
      `The difference in travel between ${methodLabel(baseline)} and ${methodLabel(method)} is not significant.`,
    );
  });
}

/** @param {Summary} summary */
function addRunAnswer(summary) {
  const comparison = headlineComparison(summary);
  const against = summary.comparisons.filter(({ baseline }) => baseline === summary.baseline);
  const limits = Object.entries(summary.methods).map(([name, { bottleneck }]) =>
    bottleneck ? el("p", {}, el("strong", {}, `Under ${methodLabel(name)}: `), bottleneck.text) : null,
  );
  addSection(
    "answer",
    "The answer",
    el("p", { class: "lead" }, leadSentence(summary, comparison)),
    answerTiles(summary, comparison),
    ...against.map(({ text }) => paragraph(text)),
    ...closeRivals(summary),
    ...limits,
    ...cautions(summary.notes),
  );
}

/**
 * @param {Outcome[]} outcomes
 * @param {Split} split
 */
function predictedRows(outcomes, split) {
  if (outcomes[0].analytic[split].orders === 0) return [];
  const bound = outcomes[0].analytic[split].lower_bound || {};
  return [
    ["rack_moves", `Rack moves on the ${split}`],
    ["distance_m", `Travel on the ${split} (m)`],
  ].map(([key, label]) => [
    label,
    ...outcomes.map(({ analytic }) => formatNumber(analytic[split][key])),
    formatNumber(bound[key]),
  ]);
}

/** @param {Outcome[]} outcomes */
function gapRows(outcomes) {
  const terms = [
    ["predicted", "predicted"],
    ["unfinished", "cut off by the duration"],
    ["service", "for parking, charging and refills"],
    ["detours", "of detours"],
    ["pooling", "from pooling"],
    ["measured", "measured"],
  ];
  const rows = [];
  for (const [key, noun] of [
    ["rack_moves", "Rack moves"],
    ["distance_m", "Metres"],
  ]) {
    for (const [term, label] of terms) {
      const values = outcomes.map(({ validation }) => (validation && validation[key][term]) || 0);
      if (values.some((value) => Math.abs(value) >= 0.5))
        rows.push([`${noun} ${label}`, ...values.map(withDecimals(0))]);
    }
  }
  return rows;
}

/** @param {Summary} summary */
function addRunFigures(summary) {
  const names = Object.keys(summary.methods).map(methodLabel);
  const outcomes = Object.values(summary.methods);
  const section = addSection(
    "figures",
    "Figures",
    table(
      ["Predicted by the objective", ...names, "Lower bound"],
      [...predictedRows(outcomes, "history"), ...predictedRows(outcomes, "holdout")],
    ),
  );
  if (outcomes[0].replications === 0) return;
  const measureTable = (/** @type {boolean} */ main) =>
    table(
      [`Simulated on the ${summary.replayed}`, ...names],
      Object.keys(outcomes[0].simulated)
        .filter((measure) => measure in RESULTS.names.measures && RESULTS.names.measures[measure].main === main)
        .map((measure) => [measureLabel(measure), ...outcomes.map((outcome) => measureCell(outcome, measure))]),
    );
  const basis =
    outcomes[0].replications > 1
      ? `Means of ${outcomes[0].replications} replications, with 95% intervals where the replications differ.`
      : "One replication, so no intervals.";
  section.append(
    measureTable(true),
    el("p", { class: "note" }, basis),
    el("details", {}, el("summary", {}, "The other measures"), measureTable(false)),
    table(["From predicted to measured", ...names], gapRows(outcomes)),
  );
}
