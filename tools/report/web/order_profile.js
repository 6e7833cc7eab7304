// What a planner looks at first in the orders: the days, the hours, their sizes and the ABC curve.

/**
 * @param {string} title
 * @param {string} caption
 * @param {[string, number][]} columns a label and a height each
 * @param {string} across
 * @param {string} up
 */
function columnFigure(title, caption, columns, across, up) {
  const heights = columns.map(([, height]) => height);
  const series = { ...barSeries(up, heights, PLAIN_COLOUR), borderWidth: 0 };
  const ticks = columns.length > 10 ? { maxRotation: 0, autoSkipPadding: 12 } : { autoSkip: false };
  return chartFigure(
    title,
    caption,
    "bar",
    { labels: columns.map(([label]) => label), datasets: [series] },
    {
      plugins: { legend: { display: false } },
      scales: {
        x: axis(across, { grid: { display: false }, ticks }),
        y: axis(up, { beginAtZero: true }),
      },
    },
  );
}

/** @param {{orders: number, lines: number}} period */
function describeWork({ orders, lines }) {
  return `${counted(Math.round(orders), "order")} and ${counted(Math.round(lines), "line")}`;
}

/** @param {Summary["input"]} input */
function daysFigure({ profile, orders, lines }) {
  if (!profile?.days || !profile.peak_day) return null;
  const { days, peak_day: peak } = profile;
  const mean = describeWork({ orders: orders / days.length, lines: lines / days.length });
  return columnFigure(
    "Lines a day",
    `A day has ${mean} on average. The peak is ${describeWork(peak)} on ${peak.start}.`,
    days.map((day) => [day.start, day.lines]),
    "Days with orders (date)",
    "Order lines (count)",
  );
}

/** @param {Summary["input"]} input */
function hoursFigure({ profile, lines }) {
  if (!profile?.lines_by_hour || !profile.peak_hour) return null;
  return columnFigure(
    "Lines by hour of the day",
    `The peak hour has ${describeWork(profile.peak_hour)}, from ${profile.peak_hour.start.slice(0, -3)}.`,
    profile.lines_by_hour.map((count, hour) => [String(hour), (100 * count) / lines]),
    "Time of day (h)",
    "Order lines (%)",
  );
}

/** @param {Summary["input"]} input */
function sizesFigure({ profile, orders, lines }) {
  if (!profile) return null;
  const sizes = profile.order_sizes;
  const starts = [1, 2, 3, 4, 5, 6, 11, 21, 51, 101, Infinity];
  /** @type {[string, number][]} */
  const columns = starts
    .filter((least) => sizes.some((size) => size.lines >= least))
    .map((least, index) => {
      const most = starts[index + 1] - 1;
      const within = sizes.filter((size) => size.lines >= least && size.lines <= most);
      const label = most === least ? String(least) : most === Infinity ? `${least}+` : `${least}–${most}`;
      return [label, (100 * within.reduce((sum, size) => sum + size.orders, 0)) / orders];
    });
  return columnFigure(
    "Lines an order",
    `The mean is ${formatNumber(lines / orders, 1)}, and ${formatPercent(profile.one_line_share)} of the orders ` +
      "have one line.",
    columns,
    "Lines (count)",
    "Orders (%)",
  );
}

/** @param {Summary["input"]} input */
function abcFigure({ profile, lines }) {
  if (!profile || profile.abc.length === 0) return null;
  const { skus } = profile.abc[profile.abc.length - 1];
  const curve = profile.abc.map((point) => ({ x: (100 * point.skus) / skus, y: (100 * point.lines) / lines }));
  return chartFigure(
    "ABC curve",
    `${formatPercent(profile.a_skus / skus)} of the ordered SKUs have 80% of the lines, and ` +
      `${formatPercent(profile.a_and_b_skus / skus)} have 95%.`,
    "line",
    { datasets: [lineSeries("Lines", [{ x: 0, y: 0 }, ...curve], PLAIN_COLOUR, 0)] },
    {
      plugins: { legend: { display: false } },
      scales: {
        x: axis("SKUs, the most ordered first (%)", { type: "linear", min: 0, max: 100 }),
        y: axis("Order lines (%)", { min: 0, max: 100 }),
      },
    },
  );
}

/** @param {Summary} summary */
function addOrderProfile({ input }) {
  if (!input.profile) return;
  const figures = [daysFigure, hoursFigure, sizesFigure, abcFigure].flatMap((draw) => draw(input) ?? []);
  addSection("profile", "Order profile", el("div", { class: "grid" }, ...figures));
}
