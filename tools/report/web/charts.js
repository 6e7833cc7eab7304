// Chart.js set-up shared by all charts.

// In a chart, a colour always stands for a slotting method. The first are from Okabe and Ito's set, which stays apart
// under the common kinds of colour blindness. The green of stations and the red of blocked AGVs are left out.
const METHOD_COLOURS = ["#0072b2", "#e69f00", "#cc79a7", "#56b4e9", "#332288", "#999933", "#882255", "#b8a27a"];
// For what belongs to no method.
const PLAIN_COLOUR = "#333f4b";
const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [14, 6]];
const POINT_SHAPES = ["circle", "rect", "triangle", "rectRot"];

/** @param {string} name */
function methodColour(name) {
  const { methods, study } = RESULTS.summary;
  const names = study ? study.points.flatMap((point) => Object.keys(point.methods)) : Object.keys(methods);
  return METHOD_COLOURS[[...new Set(names)].indexOf(name) % METHOD_COLOURS.length];
}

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
 * @param {string} label
 * @param {object[]} data
 * @param {string} colour
 * @param {number} index chooses the dash and the marker
 * @param {object} more
 */
function lineSeries(label, data, colour, index, more = {}) {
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
 * @param {string} colour
 */
function barSeries(label, data, colour) {
  return {
    label,
    data,
    backgroundColor: colour,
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
