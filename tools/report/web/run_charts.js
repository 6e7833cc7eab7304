// The charts of a run.

/**
 * @param {string} title
 * @param {string} caption
 * @param {string[]} labels
 * @param {object[]} datasets
 * @param {string} quantity with its unit
 * @param {{stacked?: boolean, max?: number}} scale
 */
function barFigure(title, caption, labels, datasets, quantity, scale = {}) {
  return chartFigure(
    title,
    caption,
    "bar",
    { labels, datasets },
    {
      indexAxis: "y",
      interaction: { mode: "nearest", intersect: true },
      scales: {
        x: axis(quantity, { beginAtZero: true, ...scale }),
        y: { stacked: scale.stacked, grid: { display: false } },
      },
    },
  );
}

/**
 * @param {Summary} summary
 * @param {boolean} simulated
 */
function validationFigures(summary, simulated) {
  const model = hasOwnForecast(summary) ? "paper's model" : "predicted";
  const outcomes = Object.values(summary.methods);
  const bars = Object.entries(summary.methods).flatMap(([name, outcome]) => {
    const predicted = (/** @type {string} */ key) => outcome.analytic[summary.replayed][key] || 0;
    const measured = (/** @type {string} */ key) => meanOf(outcome, key);
    return [
      { label: `${methodLabel(name)}, ${model}`, value: predicted },
      ...(simulated ? [{ label: `${methodLabel(name)}, measured`, value: measured }] : []),
    ];
  });
  const moves = [barSeries(model, outcomes.map(({ analytic }) => analytic[summary.replayed].rack_moves), 0)];
  if (hasOwnForecast(summary))
    moves.push(barSeries("forecast", outcomes.map(({ forecast }) => (forecast && forecast.rack_moves) || 0), 2));
  if (simulated) moves.push(barSeries("measured", outcomes.map((outcome) => meanOf(outcome, "rack_moves")), 1));
  const parts = [
    ["slot_to_line_m", "slot to line and back"],
    ["on_line_m", "on the line"],
    ["empty_m", "empty"],
    ...(simulated ? [["service_m", "service"]] : []),
  ].map(([key, label], i) =>
    barSeries(
      label,
      bars.map((bar) => bar.value(key) / 1000),
      i,
    ),
  );
  return [
    barFigure(
      "Rack moves",
      `On the ${summary.replayed}.`,
      Object.keys(summary.methods).map(methodLabel),
      moves,
      "Rack moves (count)",
    ),
    barFigure(
      "Travel by part",
      `On the ${summary.replayed}.`,
      bars.map((bar) => bar.label),
      parts,
      "Travel (km)",
      { stacked: true },
    ),
  ];
}

/** @param {Summary} summary */
function holdoutFigure(summary) {
  if (summary.replayed !== "holdout") return null;
  /** @type {Split[]} */
  const splits = ["history", "holdout"];
  const datasets = splits.map((split, i) =>
    barSeries(
      split,
      Object.values(summary.methods).map(
        ({ analytic }) => analytic[split].distance_m / analytic[split].orders,
      ),
      i,
    ),
  );
  return barFigure(
    "History against holdout",
    "A gain that shows only on the history will not last.",
    Object.keys(summary.methods).map(methodLabel),
    datasets,
    "Travel an order (m)",
  );
}

/**
 * A line for each method that has points, in the colour it has in every such chart.
 * @param {MethodDetails[]} methods
 * @param {(method: MethodDetails) => Place[]} pointsOf
 * @param {object} more
 */
function methodLines(methods, pointsOf, more = {}) {
  return methods
    .map((method, i) => lineSeries(methodLabel(method.name), pointsOf(method), i, more))
    .filter((series) => series.data.length > 0);
}

/** @param {MethodDetails[]} methods */
function convergenceFigure(methods) {
  const datasets = methodLines(methods, ({ convergence }) =>
    convergence.map(([x, metres]) => ({ x, y: metres / 1000 })),
  );
  if (datasets.length === 0) return null;
  return chartFigure(
    "Convergence",
    "The best slotting found so far. The vertical axis does not start at 0.",
    "line",
    { datasets },
    {
      scales: {
        x: axis("Iteration (count)", { type: "linear", bounds: "data" }),
        y: axis("Travel on the history (km)"),
      },
    },
  );
}

/**
 * Minutes or hours, whichever suits the longest time shown.
 * @param {number} longest in seconds
 */
function timeUnit(longest) {
  return longest > 3 * 3600 ? { seconds: 3600, name: "h" } : { seconds: 60, name: "min" };
}

/**
 * @param {Summary} summary
 * @param {MethodDetails[]} methods
 */
function cycleTimeFigure(summary, methods) {
  const histogram = (/** @type {MethodDetails} */ method) => method.cycle_times || { bin_s: 0, counts: [] };
  const unit = timeUnit(
    Math.max(...methods.map(histogram).map(({ bin_s, counts }) => bin_s * counts.length)),
  );
  const datasets = methodLines(methods, (method) => {
    const { bin_s, counts } = histogram(method);
    const total = counts.reduce((sum, count) => sum + count, 0);
    let done = 0;
    return total === 0
      ? []
      : [0, ...counts].map((count, i) => ({
          x: (i * bin_s) / unit.seconds,
          y: (100 * (done += count)) / total,
        }));
  });
  const valid = Object.values(summary.methods).every((outcome) => outcome.cycle_times_valid);
  return chartFigure(
    "Cycle times",
    valid
      ? "From arrival to last pick, in the first replication."
      : "Orders were waiting throughout, so this shows only how fast the pile was cleared.",
    "line",
    { datasets },
    {
      scales: {
        x: axis(`Cycle time (${unit.name})`, { type: "linear" }),
        y: axis("Orders done within it (%)", { min: 0, max: 100 }),
      },
    },
  );
}

/** @param {Summary} summary */
function agvTimeFigure(summary) {
  const activities = [
    ["loaded", "loaded"],
    ["empty", "empty"],
    ["picking", "being picked"],
    ["queued", "queued"],
    ["rack_wait", "waiting for a rack"],
    ["blocked", "blocked"],
    ["charging", "charging"],
    ["broken", "broken"],
    ["idle", "idle"],
  ];
  const datasets = activities
    .map(([key, label], i) =>
      barSeries(
        label,
        Object.values(summary.methods).map((outcome) => 100 * meanOf(outcome, `agv_${key}_share`)),
        i,
      ),
    )
    .filter((series) => series.data.some((share) => share > 0));
  return barFigure(
    "Where AGV time goes",
    "Mean of the replications.",
    Object.keys(summary.methods).map(methodLabel),
    datasets,
    "Share of AGV time (%)",
    { stacked: true, max: 100 },
  );
}

/** @param {MethodDetails[]} methods */
function stationUseFigure(methods) {
  const use = (/** @type {MethodDetails} */ method) => method.station_use || { step_s: 0, shares: [] };
  const steps = (/** @type {MethodDetails} */ method) => (use(method).shares[0] || []).length;
  const unit = timeUnit(Math.max(...methods.map((method) => use(method).step_s * steps(method))));
  const datasets = methodLines(methods, (method) => {
    const { step_s, shares } = use(method);
    const merged = Math.ceil(steps(method) / 50); // single steps are too jagged to read
    const points = [];
    for (let first = 0; first < steps(method); first += merged) {
      const values = shares.flatMap((station) => station.slice(first, first + merged));
      const middle = first + values.length / shares.length / 2;
      points.push({
        x: (middle * step_s) / unit.seconds,
        y: (100 * values.reduce((a, b) => a + b, 0)) / values.length,
      });
    }
    return points;
  });
  return chartFigure(
    "Station use over time",
    "Mean of all stations, in the first replication.",
    "line",
    { datasets },
    {
      scales: {
        x: axis(`Time (${unit.name})`, { type: "linear", min: 0 }),
        y: axis("Pickers busy (%)", { min: 0, max: 100 }),
      },
    },
  );
}

/**
 * @param {Summary} summary
 * @param {MethodDetails[]} methods
 */
function addRunCharts(summary, methods) {
  const simulated = methods.some((method) => method.cells);
  const ofSimulation = simulated
    ? [agvTimeFigure(summary), cycleTimeFigure(summary, methods), stationUseFigure(methods)]
    : [];
  addSection(
    "charts",
    "Charts",
    el(
      "div",
      { class: "grid" },
      ...validationFigures(summary, simulated),
      holdoutFigure(summary),
      convergenceFigure(methods),
      ...ofSimulation,
    ),
  );
}
