// The first screen. Its sentences and tables are the summary's, so that the terminal says the same.

/**
 * Results of release 0.1 have no headline, so the sentences that they stored stand in.
 * @param {Summary} summary
 * @returns {Headline}
 */
function storedSentences({ comparisons, methods, study, notes }) {
  const texts = study ? (study.capacity ? study.capacity.answers : []) : comparisons;
  const limits = Object.entries(methods || {}).flatMap(([name, { bottleneck }]) =>
    bottleneck ? [`Under ${name}: ${bottleneck.text}`] : [],
  );
  return {
    decision: "These results are from an earlier release. Run the scenario again for a recommendation.",
    tables: [],
    reasons: [...texts.map(({ text }) => text.join(" ")), ...limits],
    cautions: notes,
  };
}

/** @param {HeadlineTable} content */
function headlineTable({ title, text_columns, rows: [head, ...rows] }) {
  const withSmallInterval = (/** @type {string} */ cell) => {
    const at = cell.indexOf(" ± ");
    return at < 0 ? cell : el("span", {}, cell.slice(0, at + 1), el("small", {}, cell.slice(at + 1)));
  };
  const whole = table(head, rows.map((row) => row.map(withSmallInterval)));
  for (const row of whole.querySelectorAll("tr")) {
    [...row.children].slice(0, text_columns).forEach((cell) => cell.classList.add("word"));
  }
  return el("figure", {}, el("figcaption", {}, el("p", {}, title)), whole);
}

/** @param {Summary} summary */
function addAnswer(summary) {
  const headline = summary.headline || storedSentences(summary);
  addSection(
    "answer",
    "The answer",
    el("p", { class: "lead" }, headline.decision),
    el("div", { class: "beside" }, ...headline.tables.map(headlineTable)),
    ...headline.reasons.map((sentence) => el("p", {}, sentence)),
    ...cautions(headline.cautions),
    headline.assumptions && summary.study?.capacity
      ? el("p", { class: "note" }, `The answer rests on these settings. ${headline.assumptions.join(" ")}`)
      : null,
  );
}

/**
 * The notes that only say how the figures were measured.
 * @param {Summary} summary
 */
function notesOnMethod({ headline, notes }) {
  const others = headline ? notes.filter((note) => !headline.cautions.includes(note)) : [];
  return others.map((note) => el("p", { class: "note" }, note));
}
