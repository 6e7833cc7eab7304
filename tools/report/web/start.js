/** @param {Results} results */
function buildPage({ summary, floor, methods }) {
  document.title = `${summary.scenario.name} – Fishbone report`;
  document.getElementsByTagName("h1")[0].textContent = summary.scenario.name;
  Chart.defaults.color = "#3d4a57";
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  if (summary.command === "study") {
    addStudy(summary);
  } else {
    addRunAnswer(summary);
    addFloorPlans(floor, methods);
    addRunCharts(summary, methods);
    addReplay(floor, methods);
    addRunFigures(summary);
  }
  addOrderProfile(summary);
  addInputs(summary);
}

buildPage(RESULTS);
