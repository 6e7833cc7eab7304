// How the days of an order file went for the answer of a capacity search.

const LATE_COLOUR = "#d55e00";

/**
 * @param {NonNullable<Answer["by_day"]>} days
 * @param {string} colour
 */
function daysOnTimeFigure(days, colour) {
  const onTime = (/** @type {AnswerDay} */ day) => Math.round(day.orders * (day.on_time_share ?? 1));
  const shares = days.map((day) => ({ x: day.date, y: 100 * (day.on_time_share ?? NaN) }));
  const ticks = { maxRotation: 0, autoSkipPadding: 12 };
  const missed = days.filter((day) => !day.met).length;
  return chartFigure(
    "The days",
    `Each day as it went in its worst replay. The promise is missed on ${missed} of ${counted(days.length, "day")}.`,
    "bar",
    {
      labels: days.map((day) => day.date),
      datasets: [
        lineSeries("share on time", shares, PLAIN_COLOUR, 0, { type: "line", yAxisID: "share", borderWidth: 1.5 }),
        { ...barSeries("on time", days.map(onTime), colour), borderWidth: 0 },
        { ...barSeries("late", days.map((day) => day.orders - onTime(day)), LATE_COLOUR), borderWidth: 0 },
      ],
    },
    {
      scales: {
        x: axis("Due (date)", { stacked: true, grid: { display: false }, ticks }),
        y: axis("Orders due (count)", { stacked: true, beginAtZero: true, grace: "25%" }),
        share: axis("On time (%)", { position: "right", suggestedMin: 80, max: 100, grid: { display: false } }),
      },
    },
  );
}

/**
 * @param {NonNullable<Answer["worst_day"]>} day
 * @param {string} colour
 */
function worstDayFigure({ date, from_h, until_h, arrived, done }, colour) {
  const curve = (/** @type {number[]} */ counts) =>
    counts.map((y, step) => ({ x: from_h + ((until_h - from_h) * step) / (counts.length - 1), y }));
  return chartFigure(
    `The worst day, ${date}`,
    "The orders that are due that day, up to the last due time. The gap between the curves is the backlog.",
    "line",
    { datasets: [lineSeries("arrived", curve(arrived), PLAIN_COLOUR, 1), lineSeries("done", curve(done), colour, 0)] },
    {
      scales: {
        x: axis("Time from midnight (h)", { type: "linear", min: Math.floor(from_h), max: Math.ceil(until_h) }),
        y: axis("Orders (count)", { beginAtZero: true, grace: "5%" }),
      },
    },
  );
}

/** @param {Study} study */
function daysFigures({ capacity }) {
  const answer = capacity?.answers[capacity.explained ?? 0];
  if (!answer?.by_day || !answer.worst_day) return [];
  const colour = methodColour(answer.method);
  return [daysOnTimeFigure(answer.by_day, colour), worstDayFigure(answer.worst_day, colour)];
}
