// Starts the page. Whatever comes from the data is set with text(), and never as markup.

const report = JSON.parse(document.getElementById("data").textContent);

function describeSetting(experiment) {
  const without = experiment.without.length > 0 ? ` without ${experiment.without.join(", ")}` : "";
  d3.select("#setting").text(
    `${counted(experiment.mutants.length, "mutant")}` +
    ` × ${counted(experiment.strategies.length, "strategy", "strategies")}` +
    ` × ${counted(experiment.trials, "trial")}, each cut off after ${counted(experiment.count, "program")} of the` +
    ` language ${experiment.language}${without}. Seed ${experiment.seed}, commit ${experiment.commit},` +
    ` on ${experiment.machines.join("; ") || "no machine yet"}.`);
  d3.select("#unfinished").property("hidden", experiment.missing === 0).text(
    `This experiment lacks ${counted(experiment.missing, "trial")}. The figures are of the others.`);
}

function showExperiment(experiment, showMutant) {
  const {strategies} = experiment;
  const rival = d3.select("#rival");
  rival.selectAll("option").data(strategies).join("option").text(strategy => strategy.label);
  rival.property("selectedIndex", Math.min(1, strategies.length - 1));
  const measure = () => measures[d3.select("#measure").property("value")];
  const showPairs = () => pairTable(experiment, strategies[rival.property("selectedIndex")], measure());
  const showCosts = () => {
    strategyTable(experiment, measure());
    plotCurves(experiment, measure());
    plotHeatMap(experiment, measure(), showMutant);
    showPairs();
  };
  rival.on("change", showPairs);
  d3.select("#measure").on("change", showCosts);
  describeSetting(experiment);
  showCosts();
  plotSizes(experiment);
  plotFeatures(experiment);
}

d3.selectAll(".experiment").property("hidden", report.experiment === null);
d3.selectAll(".counterexamples").property("hidden", report.counterexamples.length === 0);
const showMutant = startStepper(report.counterexamples, report.experiment?.mutants ?? []);
if (report.experiment !== null) showExperiment(report.experiment, showMutant);
