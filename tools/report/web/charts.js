// Chart.js set-up shared by all charts.

// Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
const PALETTE = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#f0e442",
  "#333f4b",
  "#c3cbd3",
];
const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3]];
const POINT_SHAPES = ["circle", "rect", "triangle", "rectRot"];

/** Draws each point's `low` to `high` as a whisker. */
const WHISKERS = {
  id: "whiskers",
  /** @param {any} chart */
  afterDatasetsDraw(chart) {
    const { ctx, scales } = chart;
    ctx.save();
    ctx.lineWidth = 1.5;
    for (const meta of chart.getSortedVisibleDatasetMetas()) {
      const { data, borderColor } = chart.data.datasets[meta.index];
      ctx.strokeStyle = borderColor;
      ctx.beginPath();
      for (const [index, point] of data.entries()) {
        if (!point || typeof point.low !== "number") continue;
        const { x } = meta.data[index];
        const [low, high] = [Math.max(point.low, scales.y.min), Math.min(point.high, scales.y.max)].map(
          (value) => scales.y.getPixelForValue(value),
        );
        for (const [x1, y1, x2, y2] of [
          [x, low, x, high],
          [x - 4, low, x + 4, low],
          [x - 4, high, x + 4, high],
        ]) {
          ctx.moveTo(x1, y1);
          ctx.lineTo(x2, y2);
        }
      }
      ctx.stroke();
    }
    ctx.restore();
  },
};

/**
 * @param {string} text with its unit
 * @param {object} more
 */
function axis(text, more = {}) {
  return { title: { display: true, text }, grid: { color: "#edf0f3" }, ...more };
}

/**
 * A line that differs from the others in dash and marker as well as in colour.
 * @param {string} label
 * @param {object[]} data
 * @param {number} index
 * @param {object} more
 */
function lineSeries(label, data, index, more = {}) {
  const colour = PALETTE[index % PALETTE.length];
  return {
    label,
    data,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    pointRadius: 0,
    borderDash: DASHES[index % DASHES.length],
    pointStyle: POINT_SHAPES[index % POINT_SHAPES.length],
    ...more,
  };
}

/**
 * @param {string} label
 * @param {number[]} data
 * @param {number} index
 */
function barSeries(label, data, index) {
  return {
    label,
    data,
    backgroundColor: PALETTE[index],
    borderColor: "#fff",
    borderWidth: 1,
    maxBarThickness: 44,
    pointStyle: "rect",
  };
}

/**
 * @param {string} title
 * @param {string} caption
 * @param {"bar" | "line"} type
 * @param {{labels?: unknown[], datasets: object[]}} data
 * @param {object} options
 */
function chartFigure(title, caption, type, data, options) {
  const canvas = el("canvas", { role: "img", "aria-label": `${title}. ${caption}` });
  const legend = { position: "bottom", labels: { usePointStyle: true, boxWidth: 8, boxHeight: 8 } };
  const common = {
    animation: false,
    maintainAspectRatio: false,
    locale: "en-US",
    plugins: { legend },
    devicePixelRatio: Math.max(2, window.devicePixelRatio),
    interaction: { mode: "nearest", intersect: false },
  };
  // Once the figure is on the page and so has a size.
  queueMicrotask(
    () => new Chart(canvas, { type, data, options: { ...common, ...options }, plugins: [WHISKERS] }),
  );
  return el(
    "figure",
    {},
    el("figcaption", {}, el("h3", {}, title), el("p", {}, caption)),
    el("div", { class: "chart" }, canvas),
  );
}
