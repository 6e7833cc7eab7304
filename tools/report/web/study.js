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

/** @param {NonNullable<Study["capacity"]>} capacity */
function capacityAnswer({ target, answers }) {
  const under = (/** @type {Answer} */ answer) =>
    [`under ${methodLabel(answer.method)}`, describeSettings(answer.values)].filter(Boolean).join(" with ");
  const goals = [
    target.orders_per_hour ? `handle ${formatNumber(target.orders_per_hour)} orders an hour` : "",
    target.cycle_time_p95_s ? `finish 95% of orders within ${formatNumber(target.cycle_time_p95_s)} s` : "",
  ]
    .filter(Boolean)
    .join(" and ");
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
    ...answers.map(({ text }) => paragraph(text)),
  ];
}

/** @param {StudyRow[]} rows */
function sweepAnswer(rows) {
  const rate = (/** @type {StudyRow} */ row) => meanOf(row.outcome, "orders_per_hour") || 0;
  const name = (/** @type {StudyRow} */ row) =>
    [methodLabel(row.method), describeSettings(row.values)].filter(Boolean).join(" with ");
  const ranked = [...rows].sort((a, b) => rate(b) - rate(a));
  const bests = ranked.filter((row) => row === ranked.find(({ method }) => method === row.method));
  const interval = (/** @type {StudyRow} */ row) => {
    const text = formatInterval(row.outcome.simulated.orders_per_hour, withDecimals(1));
    return text ? ` (95% interval ${text})` : "";
  };
  const [top, second] = ranked.map((row) => row.outcome.simulated.orders_per_hour);
  const isClear = top && second && top.low !== null && second.high !== null && top.low > second.high;
  return [
    el(
      "p",
      { class: "lead" },
      `Throughput is highest under ${name(ranked[0])}: ` +
        `${formatNumber(rate(ranked[0]), 1)} orders an hour${interval(ranked[0])}.`,
    ),
    ranked.length > 1 && !isClear
      ? el("p", {}, `Its interval does not set it apart from ${name(ranked[1])}.`)
      : null,
    tiles(
      bests.map((row) => [
        formatNumber(rate(row), 1),
        `orders an hour at best, under ${name(row)}${interval(row)}`,
      ]),
    ),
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
  const target = study.capacity ? study.capacity.target : {};
  if (target[measure]) {
    const ends = [Math.min, Math.max].map((pick) => pick(...all.map((row) => Number(row.values[key]))));
    datasets.push(
      lineSeries(
        "target",
        ends.map((x) => ({ x, y: target[measure] })),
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
  const measures = ["orders_per_hour", "cycle_time_p95_s", "station_utilisation"];
  const head = [
    ...study.keys,
    "Method",
    ...measures.map(measureLabel),
    "Limit",
    "Replications",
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
      ...(study.capacity ? [outcome.verdict || ""] : []),
    ]),
  );
}

/** @param {Summary} summary */
function addStudy({ study, notes }) {
  const answer = study.capacity ? capacityAnswer(study.capacity) : sweepAnswer(studyRows(study));
  addSection("answer", "The answer", ...answer, ...cautions(notes));
  const key = study.keys.includes("fleet.agvs") ? "fleet.agvs" : study.keys[0];
  if (key) {
    addSection(
      "charts",
      "Charts",
      el(
        "div",
        { class: "grid tall" },
        studyFigure(study, key, "orders_per_hour", "Throughput", "Throughput (orders an hour)"),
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
