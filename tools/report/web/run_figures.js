// The tables of figures behind the answer of a run.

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

/**
 * The way from a prediction to its measurement, a row for each term that any method has. What is unexplained
 * always has a row.
 * @param {string} noun
 * @param {(Gap | null | undefined)[]} gaps one for each method
 * @param {number} decimals
 */
function gapRows(noun, gaps, decimals) {
  if (!gaps.some(Boolean)) return [];
  const cell = (/** @type {Gap} */ gap, /** @type {string} */ term) => {
    const figure = formatNumber(gap[term], decimals);
    const hasShare = term === "other" && gap.measured > 0 && Math.abs(gap.other) >= 0.5 / 10 ** decimals;
    return hasShare ? `${figure} (${formatPercent(gap.other / gap.measured)})` : figure;
  };
  return [
    ["predicted", "predicted"],
    ["unfinished", "cut off by the duration"],
    ["service", "for parking, charging and refills"],
    ["detours", "of detours"],
    ["pooling", "from pooling"],
    ["other", "unexplained"],
    ["measured", "measured"],
  ]
    .filter(([term]) => term === "other" || gaps.some((gap) => gap && Math.abs(gap[term]) >= 0.5 / 10 ** decimals))
    .map(([term, label]) => [`${noun} ${label}`, ...gaps.map((gap) => (gap ? cell(gap, term) : formatNumber(null)))]);
}

/**
 * In tours the forecast is the paper's model, and results of release 0.1 have none.
 * @param {Summary} summary
 */
function hasOwnForecast(summary) {
  return summary.scenario.control.mode !== "tours" && Object.values(summary.methods).every(({ forecast }) => forecast);
}

/**
 * The forecast, and after a replay the way from it to the measurement.
 * @param {Summary} summary
 */
function forecastTable(summary) {
  const outcomes = Object.values(summary.methods);
  const replayed = outcomes[0].replications > 0;
  const rows = [
    ["orders_per_hour", "Orders a clock hour"],
    ["station_visits", "Station visits"],
    ["rack_moves", "Rack moves"],
    ["distance_m", "Metres"],
  ].flatMap(([key, noun]) => {
    const decimals = key === "orders_per_hour" ? 1 : 0;
    if (!replayed) {
      return [[noun, ...outcomes.map(({ forecast }) => formatNumber(forecast && forecast[key], decimals))]];
    }
    const gaps = outcomes.map(({ validation }) => validation && validation.forecast && validation.forecast[key]);
    return gapRows(noun, gaps, decimals);
  });
  const title = `${replayed ? "From the forecast" : "Forecast"} for ${summary.scenario.control.mode} mode`;
  return table([replayed ? `${title} to measured` : title, ...Object.keys(summary.methods)], rows);
}

/**
 * What re-slotting saves after each number of relocations.
 * @param {Summary} summary
 */
function workListTable(summary) {
  const steps = Object.values(summary.methods).flatMap(({ work_list }) => work_list || []);
  if (steps.length === 0) return null;
  const split = summary.input.holdout_orders > 0 ? "holdout" : "history";
  const figures = steps.map((step) => step.forecast || step[split]);
  const cells = (/** @type {number} */ index, /** @type {string} */ key) => [
    formatNumber(figures[index][key]),
    formatPercent(1 - Number(figures[index][key]) / Number(figures[0][key])),
  ];
  const source = steps[0].forecast
    ? `forecast, on ${replayedOrders(summary)}`
    : `in the paper's model, on the ${split}`;
  return table(
    [`Relocations (${source})`, "Rack moves", "Saved", "Travel (m)", "Saved"],
    steps.map((step, i) => [formatNumber(step.relocations), ...cells(i, "rack_moves"), ...cells(i, "distance_m")]),
  );
}

/** @param {Summary} summary */
function addRunFigures(summary) {
  const names = Object.keys(summary.methods);
  const outcomes = Object.values(summary.methods);
  const section = addSection(
    "figures",
    "Figures",
    workListTable(summary),
    hasOwnForecast(summary) ? forecastTable(summary) : null,
    table(
      ["Predicted by the paper's model", ...names, "Lower bound"],
      [...predictedRows(outcomes, "history"), ...predictedRows(outcomes, "holdout")],
    ),
  );
  if (outcomes[0].replications === 0) return;
  const isSustained = (/** @type {string} */ measure) => RESULTS.names.measures[measure].kind === "sustained";
  const measureTable = (/** @type {boolean} */ main) =>
    table(
      [`Simulated on ${replayedOrders(summary)}`, ...names],
      Object.keys(outcomes[0].simulated)
        .filter((measure) => measure in RESULTS.names.measures && RESULTS.names.measures[measure].main === main)
        .sort((a, b) => Number(isSustained(b)) - Number(isSustained(a)))
        .map((measure) => [measureLabel(measure), ...outcomes.map((outcome) => measureCell(outcome, measure))]),
    );
  const basis =
    outcomes[0].replications > 1
      ? `Means of ${outcomes[0].replications} replications, with 95% intervals that allow for other orders.`
      : "One replication, so no intervals.";
  section.append(
    measureTable(true),
    el("p", { class: "note" }, basis),
    ...notesOnMethod(summary),
    ...Object.entries(summary.methods).map(([name, { bottleneck }]) =>
      el("p", { class: "note" }, bottleneck && name !== summary.recommended ? `Under ${name}: ${bottleneck.text}` : ""),
    ),
    el("details", {}, el("summary", {}, "The other measures"), measureTable(false)),
    table(
      ["From the paper's model to measured", ...names],
      [
        ...gapRows("Rack moves", outcomes.map(({ validation }) => validation && validation.rack_moves), 0),
        ...gapRows("Metres", outcomes.map(({ validation }) => validation && validation.distance_m), 0),
      ],
    ),
  );
}
