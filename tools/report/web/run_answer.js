// The answer of a run.

/**
 * The savings that the replay measured. Without a replay they are the forecast's, and in results of release 0.1
 * those of the paper's model.
 * @param {Summary} summary
 * @param {Comparison} comparison
 * @returns {Estimates}
 */
function savingsOf(summary, comparison) {
  if (comparison.measured) return comparison.measured;
  if (!hasOwnForecast(summary)) return comparison.analytic[summary.replayed] || {};
  const saving = (/** @type {string} */ key) => {
    const [own, baseline] = [comparison.method, comparison.baseline].map((name) =>
      Number((summary.methods[name].forecast || {})[key]),
    );
    return { mean: 1 - own / baseline, low: null, high: null };
  };
  return { rack_moves: saving("rack_moves"), distance_m: saving("distance_m") };
}

/** @param {Summary} summary */
function predictedBy(summary) {
  return hasOwnForecast(summary) ? "by the forecast" : "in the paper's model";
}

/**
 * The share of the baseline's travel that the method saves.
 * @param {Summary} summary
 * @param {Comparison} comparison
 */
function travelSaved(summary, comparison) {
  const saving = savingsOf(summary, comparison).distance_m;
  return (saving && saving.mean) || 0;
}

/**
 * Of the best method against the baseline or, where that is the best, of its nearest rival.
 * @param {Summary} summary
 * @returns {Comparison | undefined}
 */
function headlineComparison(summary) {
  return summary.comparisons
    .filter(({ baseline }) => baseline === summary.baseline)
    .sort((a, b) => travelSaved(summary, b) - travelSaved(summary, a))[0];
}

/**
 * The method with the least travel on the replayed orders.
 * @param {Summary} summary
 */
function leastTravel(summary) {
  const comparison = headlineComparison(summary);
  return comparison && travelSaved(summary, comparison) > 0 ? comparison.method : summary.baseline;
}

/**
 * @param {Summary} summary
 * @param {Comparison | undefined} comparison
 */
function leadSentence(summary, comparison) {
  const best = leastTravel(summary);
  const outcome = summary.methods[best];
  const predicted = outcome.analytic[summary.replayed];
  const orders =
    `${formatNumber(predicted.orders)} orders ` +
    (summary.replayed === "holdout" ? "that the slotting had not seen" : "that the slotting was fitted to");
  const sustained = meanOf(outcome, SUSTAINED);
  const rate = sustained ? `${methodLabel(best)} sustains ${formatNumber(sustained, 1)} orders a working hour. ` : "";
  const subject = rate ? "It" : methodLabel(best);
  const travel = comparison && savingsOf(summary, comparison).distance_m;
  if (!comparison || !travel || travel.mean === null) {
    const unmeasured = outcome.forecast || predicted;
    const [moves, metres] = ["rack_moves", "distance_m"].map((key) => meanOf(outcome, key) || Number(unmeasured[key]));
    const cutOff = meanOf(outcome, "orders_done") < predicted.orders;
    return (
      `${rate}${subject} needs ${formatNumber(moves)} rack moves and ${formatNumber(metres / 1000, 1)} km ` +
      `of travel for ${cutOff ? `${formatNumber(meanOf(outcome, "orders_done"))} of ` : ""}${orders}.`
    );
  }
  const [method, baseline] = [methodLabel(comparison.method), methodLabel(comparison.baseline)];
  const change =
    `${comparison.measured ? "" : `${predictedBy(summary)}, `}${method} needs ` +
    `${formatPercent(Math.abs(travel.mean))} ${travel.mean < 0 ? "more" : "less"} travel than ${baseline} on ${orders}`;
  if (travel.significant)
    return `${rate}${subject} is better than ${best === summary.baseline ? method : baseline}: ${change}.`;
  return travel.low === null
    ? `${rate}There is no interval to say how sure this is: ${change}.`
    : `${rate}No slotting is clearly better: ${change}, which may be chance.`;
}

/**
 * @param {Summary} summary
 * @param {Comparison | undefined} comparison
 */
function answerTiles(summary, comparison) {
  const withInterval = (/** @type {string} */ label, /** @type {string} */ interval) =>
    interval ? `${label} (95% interval ${interval})` : label;
  const items = [];
  const best = leastTravel(summary);
  const { simulated, bottleneck } = summary.methods[best];
  const measure = rateMeasure(summary.methods[best]);
  const rate = simulated[measure];
  if (rate) {
    const label = `${measureLabel(measure).toLowerCase()} under ${methodLabel(best)}`;
    items.push([formatNumber(rate.mean, 1), withInterval(label, formatInterval(rate, withDecimals(1)))]);
  }
  for (const [total, noun] of [
    ["distance_m", "travel"],
    ["rack_moves", "rack moves"],
  ]) {
    const saving = comparison && savingsOf(summary, comparison)[total];
    if (!comparison || !saving) continue;
    const label =
      `${noun} saved by ${methodLabel(comparison.method)} against ${methodLabel(comparison.baseline)}, ` +
      (comparison.measured ? "as measured" : predictedBy(summary));
    items.push([formatPercent(saving.mean), withInterval(label, formatInterval(saving, formatPercent))]);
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
  return summary.comparisons.map((comparison) => {
    const { method, baseline } = comparison;
    const travel = savingsOf(summary, comparison).distance_m;
    const isClose = travel && travel.significant === false;
    if (![method, baseline].includes(best) || baseline === summary.baseline || !isClose) return null;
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
