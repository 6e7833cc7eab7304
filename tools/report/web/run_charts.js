// The charts of a run.

/**
 * It is stored apart only where the load is not just one split of the orders.
 * @param {Outcome} outcome
 * @param {Summary} summary
 */
function replayedObjective({ analytic }, { input }) {
  return analytic.replayed || analytic[input.holdout_orders > 0 ? "holdout" : "history"];
}

/**
 * A group of bars for each row, with a bar for each method.
 * @param {Summary} summary
 * @param {string} title
 * @param {string} caption
 * @param {[string, (outcome: Outcome) => number][]} rows each a label and its figure
 * @param {string} quantity with its unit
 */
function barFigure(summary, title, caption, rows, quantity) {
  const outcomes = Object.entries(summary.methods);
  const shown = rows.filter(([, figure]) => outcomes.some(([, outcome]) => figure(outcome) > 0));
  const datasets = outcomes.map(([name, outcome]) =>
    barSeries(name, shown.map(([, figure]) => figure(outcome)), methodColour(name)),
  );
  return chartFigure(
    title,
    caption,
    "bar",
    { labels: shown.map(([label]) => label), datasets },
    {
      indexAxis: "y",
      interaction: { mode: "nearest", intersect: true },
      scales: { x: axis(quantity, { beginAtZero: true }), y: { grid: { display: false }, ticks: { autoSkip: false } } },
    },
  );
}

/** @param {Summary} summary */
function rackMovesFigure(summary) {
  return barFigure(
    summary,
    "Rack moves",
    `Predicted and measured, on ${replayedOrders(summary)}.`,
    [
      ["paper's model", (outcome) => replayedObjective(outcome, summary).rack_moves],
      ["forecast", ({ forecast }) => (hasOwnForecast(summary) && forecast && forecast.rack_moves) || 0],
      ["measured", (outcome) => meanOf(outcome, "rack_moves")],
    ],
    "Rack moves (count)",
  );
}

/**
 * @param {Summary} summary
 * @param {boolean} simulated
 */
function travelFigure(summary, simulated) {
  const kilometres = (/** @type {string} */ key) => (/** @type {Outcome} */ outcome) =>
    (simulated ? meanOf(outcome, key) : replayedObjective(outcome, summary)[key]) / 1000;
  return barFigure(
    summary,
    "Travel by part",
    `${simulated ? "Measured" : "In the paper's model"}, on ${replayedOrders(summary)}.`,
    [
      ["slot to line and back", kilometres("slot_to_line_m")],
      ["on the line", kilometres("on_line_m")],
      ["empty", kilometres("empty_m")],
      ["service", kilometres("service_m")],
    ],
    "Travel (km)",
  );
}

/** @param {Summary} summary */
function holdoutFigure(summary) {
  if (summary.input.holdout_orders === 0) return null;
  /** @type {Split[]} */
  const splits = ["history", "holdout"];
  return barFigure(
    summary,
    "History against holdout",
    "In the paper's model. A gain that shows only on the history will not last.",
    splits.map((split) => [split, ({ analytic }) => analytic[split].distance_m / analytic[split].orders]),
    "Travel an order (m)",
  );
}

/**
 * A line for each method that has points.
 * @param {MethodDetails[]} methods
 * @param {(method: MethodDetails) => Place[]} pointsOf
 * @param {object} more
 */
function methodLines(methods, pointsOf, more = {}) {
  return methods
    .map((method, i) => lineSeries(method.name, pointsOf(method), methodColour(method.name), i, more))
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
  return barFigure(
    summary,
    "Where AGV time goes",
    "Mean of the replications.",
    activities.map(([key, label]) => [label, (outcome) => 100 * meanOf(outcome, `agv_${key}_share`)]),
    "Share of AGV time (%)",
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
      rackMovesFigure(summary),
      travelFigure(summary, simulated),
      holdoutFigure(summary),
      convergenceFigure(methods),
      ...ofSimulation,
    ),
  );
}
