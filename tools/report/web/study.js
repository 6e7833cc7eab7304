// The charts and tables of a study.

/** @typedef {{index: number, values: Record<string, unknown>, method: string, outcome: Outcome}} StudyRow */

/**
 * @param {Study} study
 * @returns {StudyRow[]}
 */
function studyRows(study) {
  return study.points.flatMap(({ values, methods }, index) =>
    Object.entries(methods).map(([method, outcome]) => ({ index, values, method, outcome })),
  );
}

/**
 * Why each answer is what it is. The first screen has that for one only.
 * @param {Study} study
 */
function answersInDetail({ capacity }) {
  if (!capacity || capacity.answers.length < 2) return [];
  return capacity.answers.map(({ method, values, text, trials }) =>
    el(
      "details",
      {},
      el("summary", {}, [`The answer for ${method}`, describeSettings(values)].filter(Boolean).join(" with ")),
      el("p", {}, text.join(" ")),
      trials && trials.length > 0
        ? table(
            ["What a little more buys", measureLabel(SUSTAINED)],
            trials.map((trial) => [trial.text, estimateCell(trial.gain_orders_per_hour, withDecimals(1))]),
          )
        : null,
    ),
  );
}

/**
 * A line for each method and each value of the keys that are not on the x axis.
 * @param {StudyRow[]} rows
 * @param {string} key
 */
function studyLines(rows, key) {
  const varies = (/** @type {string} */ other) =>
    rows.some((row) => formatSetting(row.values[other]) !== formatSetting(rows[0].values[other]));
  const others = Object.keys(rows[0].values).filter((other) => other !== key && varies(other));
  /** @type {Map<string, StudyRow[]>} */
  const lines = new Map();
  for (const row of rows) {
    const settings = describeSettings(Object.fromEntries(others.map((other) => [other, row.values[other]])));
    const label = [row.method, settings].filter(Boolean).join(", ");
    lines.set(label, [...(lines.get(label) || []), row]);
  }
  return [...lines];
}

/**
 * The level that a capacity search held the measure against, if it did.
 * @param {Study} study
 * @param {string} measure
 */
function targetFor({ capacity }, measure) {
  if (!capacity) return null;
  // With a target for days the demand is that of the arrivals, and so is no level for a sustained rate.
  if (measure === SUSTAINED) return capacity.target.days_met ? null : capacity.target.orders_per_hour;
  return capacity.target[measure];
}

/**
 * @param {Study} study
 * @param {string} key on the x axis
 * @param {string} measure
 * @param {string} title
 * @param {string} quantity with its unit
 */
function studyFigure(study, key, measure, title, quantity) {
  const all = studyRows(study);
  const isCycleTime = RESULTS.names.measures[measure].kind === "cycle time";
  const isShown = (/** @type {StudyRow} */ row) => !isCycleTime || Boolean(row.outcome.cycle_times_valid);
  if (!all.some(isShown)) return null;
  const numeric = all.every((row) => typeof row.values[key] === "number");
  const pointsOf = (/** @type {StudyRow[]} */ rows) =>
    rows
      .filter(isShown)
      .map(({ values, outcome }) => ({
        ...outcome.simulated[measure],
        x: numeric ? values[key] : formatSetting(values[key]),
        y: meanOf(outcome, measure),
      }))
      .sort((a, b) => (numeric ? Number(a.x) - Number(b.x) : 0));
  const lines = studyLines(all, key);
  const answers = study.capacity ? study.capacity.answers : [];
  const isAnswer = (/** @type {StudyRow} */ row, among = answers) =>
    among.some(({ point, method }) => point === row.index && method === row.method);
  // A search tries many station counts; those of its answers come first, and the rest start hidden.
  const leads = (/** @type {[string, StudyRow[]]} */ [, rows]) => !study.capacity || rows.some((row) => isAnswer(row));
  const ordered = [...lines.filter(leads), ...lines.filter((line) => !leads(line))];
  const datasets = ordered.map((line, i) => {
    const { method } = line[1][0];
    const earlier = ordered.slice(0, i).filter(([, rows]) => rows[0].method === method).length;
    return lineSeries(line[0], pointsOf(line[1]), methodColour(method), earlier, {
      pointRadius: 4,
      showLine: numeric,
      hidden: !leads(line),
    });
  });
  const target = targetFor(study, measure);
  if (target) {
    const ends = [Math.min, Math.max].map((pick) => pick(...all.map((row) => Number(row.values[key]))));
    datasets.push(
      lineSeries(
        "target",
        ends.map((x) => ({ x, y: target })),
        PLAIN_COLOUR,
        0,
        { borderWidth: 1.5, borderDash: [4, 4], pointStyle: "line" },
      ),
    );
  }
  // The other answers of a design are its runners-up.
  const winners = answers.filter((_, index) => !study.design || index === study.capacity?.recommended);
  const chosen = all.filter((row) => isAnswer(row, winners) && row.outcome.verdict === "meets");
  if (chosen.length > 0) {
    datasets.push(
      lineSeries(
        "recommended",
        pointsOf(chosen).map(({ x, y }) => ({ x, y })),
        PLAIN_COLOUR,
        0,
        {
          showLine: false,
          pointRadius: 10,
          pointHoverRadius: 11,
          backgroundColor: "transparent",
        },
      ),
    );
  }
  const caption = [
    "Means with 95% intervals.",
    isCycleTime && all.some(({ outcome }) => outcome.days) ? "The verdict rests on single days." : "",
    all.every(isShown) ? "" : "Overloaded points are left out.",
    lines.every(leads) ? "" : "Click the legend for other station counts.",
  ].join(" ");
  const x = axis(
    key === "fleet.agvs" ? "Fleet size (AGVs)" : key,
    numeric
      ? { type: "linear", grace: "5%", ticks: key === "fleet.agvs" ? { precision: 0 } : {} }
      : { type: "category", offset: true },
  );
  return chartFigure(
    title,
    caption,
    "line",
    { datasets },
    { scales: { x, y: axis(quantity, { beginAtZero: true, grace: "8%" }) } },
  );
}

/** @param {Study} study */
function studyTable(study) {
  const measures = [rateMeasure(studyRows(study)[0].outcome), "cycle_time_p95_s", "station_utilisation"];
  const hasDays = studyRows(study).some(({ outcome }) => outcome.days);
  const hasWorstDays = studyRows(study).some(({ outcome }) => "worst_day_on_time_share" in outcome);
  const daysCell = (/** @type {Outcome} */ { days, days_met }) =>
    days ? `${formatPercent(days_met)} of ${days}` : "–";
  const limitCell = (/** @type {Outcome} */ { bottleneck }) =>
    bottleneck ? bottleneck.name.replace("_", " ") + (bottleneck.is_a_guess ? " (a guess)" : "") : "";
  const head = [
    ...study.keys,
    "Method",
    ...measures.map(measureLabel),
    "Limit",
    "Replications",
    ...(hasDays ? ["Days met"] : []),
    ...(hasWorstDays ? ["Worst day"] : []),
    ...(study.capacity ? ["Target"] : []),
  ];
  return table(
    head,
    studyRows(study).map(({ values, method, outcome }) => [
      ...study.keys.map((key) => formatSetting(values[key])),
      method,
      ...measures.map((measure) => measureCell(outcome, measure)),
      limitCell(outcome),
      String(outcome.replications),
      ...(hasDays ? [daysCell(outcome)] : []),
      ...(hasWorstDays ? [formatPercent(outcome.worst_day_on_time_share)] : []),
      ...(study.capacity ? [outcome.verdict || ""] : []),
    ]),
  );
}

/** @param {Summary} summary */
function addStudy(summary) {
  const { study } = summary;
  const key = study.keys.includes("fleet.agvs") ? "fleet.agvs" : study.keys[0];
  const days = daysFigures(study);
  if (days.length > 0) {
    // Only the answers have a rate, so there is no curve to draw over the fleets.
    addSection("charts", "Charts", el("div", { class: "grid tall" }, ...days));
  } else if (key) {
    const rate = rateMeasure(studyRows(study)[0].outcome);
    addSection(
      "charts",
      "Charts",
      el(
        "div",
        { class: "grid tall" },
        studyFigure(study, key, rate, "Throughput", measureLabel(rate)),
        studyFigure(study, key, "cycle_time_p95_s", "Cycle time", measureLabel("cycle_time_p95_s")),
      ),
    );
  }
  const count = studyRows(study).length;
  addSection(
    "figures",
    "Figures",
    ...answersInDetail(study),
    // The first screen has a sweep's own table.
    count <= 30 && (study.capacity || !summary.headline)
      ? studyTable(study)
      : el("details", {}, el("summary", {}, `All ${count} cases tried`), studyTable(study)),
    ...notesOnMethod(summary),
  );
}
