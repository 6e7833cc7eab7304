// The answer, charts and table of a study.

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

/** @param {Answer} answer */
function trialsTable({ method, trials }) {
  if (!trials || trials.length === 0) return null;
  return table(
    [`What a little more buys under ${methodLabel(method)}`, measureLabel(SUSTAINED)],
    trials.map(({ text, gain_orders_per_hour }) => [text, estimateCell(gain_orders_per_hour, withDecimals(1))]),
  );
}

/** @param {NonNullable<Study["capacity"]>} capacity */
function capacityAnswer({ target, answers }) {
  const under = (/** @type {Answer} */ answer) =>
    [`under ${methodLabel(answer.method)}`, describeSettings(answer.values)].filter(Boolean).join(" with ");
  const hour = target.cycle_time_p95_s || !("days_met" in target) ? "an hour" : "a working hour";
  const goals = [
    target.orders_per_hour ? `handle ${formatNumber(target.orders_per_hour)} orders ${hour}` : "",
    target.cycle_time_p95_s ? `finish 95% of orders within ${formatNumber(target.cycle_time_p95_s)} s` : "",
  ]
    .filter(Boolean)
    .join(" and ")
    .concat(target.days_met ? ` on ${Number((100 * target.days_met).toFixed(4))}% of days` : "");
  const needs = answers
    .filter(({ met }) => met)
    .map(
      (answer) =>
        `${counted(answer.agvs, "AGV")} and ${counted(answer.stations, "station")} ${under(answer)}`,
    );
  const lead =
    needs.length === 0
      ? `Nothing that was tried can ${goals}.`
      : `To ${goals}, you need ${needs.length <= 3 ? needs.join(", or ") : "one of the fleets below"}.`;
  return [
    el("p", { class: "lead" }, lead),
    tiles(
      answers.map((answer) =>
        answer.met
          ? [counted(answer.agvs, "AGV"), `and ${counted(answer.stations, "station")} ${under(answer)}`]
          : ["Not met", under(answer)],
      ),
    ),
    ...answers.flatMap((answer) => [paragraph(answer.text), trialsTable(answer)]),
  ];
}

/**
 * Whether the best entry is clearly ahead is for the summary to say, so that the terminal says the same.
 * @param {Study} study
 */
function sweepAnswer(study) {
  const measure = rateMeasure(studyRows(study)[0].outcome);
  const rate = (/** @type {StudyRow} */ row) => meanOf(row.outcome, measure);
  const name = (/** @type {StudyRow} */ row) =>
    [methodLabel(row.method), describeSettings(row.values)].filter(Boolean).join(" with ");
  const ranked = studyRows(study)
    .filter(rate)
    .sort((a, b) => rate(b) - rate(a));
  if (ranked.length === 0) return [el("p", { class: "lead" }, "No point shows a steady state.")];
  const bests = ranked.filter((row) => row === ranked.find(({ method }) => method === row.method));
  const interval = (/** @type {StudyRow} */ row) => {
    const text = formatInterval(row.outcome.simulated[measure], withDecimals(1));
    return text ? ` (95% interval ${text})` : "";
  };
  const unit = measureLabel(measure).toLowerCase();
  return [
    el(
      "p",
      { class: "lead" },
      `Throughput is highest under ${name(ranked[0])}: ` +
        `${formatNumber(rate(ranked[0]), 1)} ${unit}${interval(ranked[0])}.`,
    ),
    study.best ? paragraph(study.best.text.slice(1)) : null,
    tiles(bests.map((row) => [formatNumber(rate(row), 1), `${unit} at best, under ${name(row)}${interval(row)}`])),
    ...bests.map((row) =>
      row.outcome.bottleneck
        ? el("p", {}, el("strong", {}, `Under ${name(row)}: `), row.outcome.bottleneck.text)
        : null,
    ),
  ];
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
    const label = [methodLabel(row.method), settings].filter(Boolean).join(", ");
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
  // With a cycle-time target the demand is for each hour on the clock, and so is no level for a sustained rate.
  if (measure === SUSTAINED) return capacity.target.cycle_time_p95_s ? null : capacity.target.orders_per_hour;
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
  const isAnswer = (/** @type {StudyRow} */ row) =>
    (study.capacity ? study.capacity.answers : []).some(
      ({ point, method }) => point === row.index && method === row.method,
    );
  // A search tries many station counts; those of its answers come first, and the rest start hidden.
  const leads = (/** @type {[string, StudyRow[]]} */ [, rows]) => !study.capacity || rows.some(isAnswer);
  const datasets = [...lines.filter(leads), ...lines.filter((line) => !leads(line))].map((line, i) =>
    lineSeries(line[0], pointsOf(line[1]), i, { pointRadius: 3, showLine: numeric, hidden: !leads(line) }),
  );
  const target = targetFor(study, measure);
  if (target) {
    const ends = [Math.min, Math.max].map((pick) => pick(...all.map((row) => Number(row.values[key]))));
    datasets.push(
      lineSeries(
        "target",
        ends.map((x) => ({ x, y: target })),
        7,
        { borderWidth: 1.5, borderDash: [4, 4], pointStyle: "line" },
      ),
    );
  }
  const chosen = all.filter((row) => isAnswer(row) && row.outcome.verdict === "meets");
  if (chosen.length > 0) {
    datasets.push(
      lineSeries(
        "recommended",
        pointsOf(chosen).map(({ x, y }) => ({ x, y })),
        0,
        {
          showLine: false,
          pointRadius: 10,
          pointHoverRadius: 11,
          borderColor: "#000",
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
  const daysCell = (/** @type {Outcome} */ { days, days_met }) =>
    days ? `${formatPercent(days_met)} of ${days}` : "–";
  const head = [
    ...study.keys,
    "Method",
    ...measures.map(measureLabel),
    "Limit",
    "Replications",
    ...(hasDays ? ["Days met"] : []),
    ...(study.capacity ? ["Target"] : []),
  ];
  return table(
    head,
    studyRows(study).map(({ values, method, outcome }) => [
      ...study.keys.map((key) => formatSetting(values[key])),
      methodLabel(method),
      ...measures.map((measure) => measureCell(outcome, measure)),
      outcome.bottleneck ? outcome.bottleneck.name.replace("_", " ") : "",
      String(outcome.replications),
      ...(hasDays ? [daysCell(outcome)] : []),
      ...(study.capacity ? [outcome.verdict || ""] : []),
    ]),
  );
}

/** @param {Summary} summary */
function addStudy({ study, notes }) {
  const answer = study.capacity ? capacityAnswer(study.capacity) : sweepAnswer(study);
  addSection("answer", "The answer", ...answer, ...cautions(notes));
  const key = study.keys.includes("fleet.agvs") ? "fleet.agvs" : study.keys[0];
  if (key) {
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
    count <= 30
      ? studyTable(study)
      : el("details", {}, el("summary", {}, `All ${count} cases tried`), studyTable(study)),
  );
}
