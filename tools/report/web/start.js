/** @param {Results} results */
function buildPage({ summary, floor, methods }) {
  document.title = `${summary.scenario.name} – Fishbone report`;
  document.getElementsByTagName("h1")[0].textContent = summary.scenario.name;
  Chart.defaults.color = "#3d4a57";
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
  addAnswer(summary);
  if (summary.command === "study") {
    if (floor) addDesignFloor(floor);
    addStudy(summary);
  } else {
    addFloorPlans(floor, methods);
    addRunCharts(summary, methods);
    addReplay(floor, methods);
    addRunFigures(summary);
  }
  addOrderProfile(summary);
  addInputs(summary);
}

buildPage(RESULTS);
