// The plots. They carry their style in attributes, so that a saved SVG file looks as it does here.

const counted = (count, one, many = one + "s") => `${d3.format(",")(count)} ${count === 1 ? one : many}`;
const rounded = value => d3.format(value >= 100 ? ",.0f" : ".3~r")(value);

// `scale` turns the data's unit into the one that is shown.
const measures = {
  programs: {key: "programs", unit: "programs", scale: 1},
  cpu_seconds: {key: "cpu_seconds", unit: "CPU milliseconds", scale: 1000},
};

const pairOf = (strategy, mutant) => strategy.pairs.find(pair => pair.mutant === mutant.name);
const foundCosts = (pair, measure) =>
  pair[measure.key].trials.filter(cost => cost !== null).map(cost => cost * measure.scale);
const longest = texts => 7 * d3.max([0, ...texts.map(text => text.length)]);

// "better" or "worse" where the difference from the first strategy is significant, and otherwise "".
function standingOf(comparison, experiment) {
  if (!comparison || comparison.adjusted_p >= experiment.significance) return "";
  return comparison.a12 > 0.5 ? "better" : "worse";
}

function saveSvg(svg, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], {type: "image/svg+xml"}));
  link.download = `${name}.svg`;
  link.click();
}

// An empty plot in the section, with its button.
function newPlot(section, width, height, name = section) {
  const figure = d3.select(`#${section} figure`).text("");
  const svg = figure.append("svg").attr("width", width).attr("height", height).attr("viewBox", [0, 0, width, height])
    .attr("font-family", "sans-serif").attr("font-size", 12).attr("role", "img").attr("aria-label", name);
  svg.append("rect").attr("width", width).attr("height", height).attr("fill", "white");
  figure.append("button").attr("class", "save").text("Save as SVG").on("click", () => saveSvg(svg.node(), name));
  return svg;
}

const label = (parent, x, y, text, anchor = "start") =>
  parent.append("text").attr("x", x).attr("y", y).attr("dy", "0.35em").attr("text-anchor", anchor).text(text);

// A scale from the power of ten below the values to the largest. Costs of 0 are drawn at its start.
function logScale(values, range) {
  const least = 10 ** Math.floor(Math.log10(d3.min(values.filter(value => value > 0)) ?? 1));
  return d3.scaleLog().domain([least, Math.max(10 * least, d3.max(values) ?? 0)]).range(range).clamp(true);
}

function logAxis(svg, scale, y, title) {
  svg.append("g").attr("transform", `translate(0,${y})`).call(d3.axisBottom(scale).ticks(8, ",~r"))
    .attr("font-size", 12);
  label(svg, d3.mean(scale.range()), y + 36, title, "middle");
}

function plotCurves(experiment, measure) {
  const {strategies} = experiment;
  const [left, right, top, bottom] = [56, 700, 12, 380];
  const svg = newPlot("curves", right + 70 + longest(strategies.map(strategy => strategy.label)),
    Math.max(bottom + 50, top + 20 * strategies.length + 20), `faults-found-by-${measure.key}`);
  // A trial counts for its share of its mutant.
  const finds = strategies.map(strategy => strategy.pairs
    .flatMap(pair => foundCosts(pair, measure).map(cost => ({cost, share: 1 / pair.trials})))
    .sort((a, b) => a.cost - b.cost));
  const costs = finds.flat().map(find => find.cost).concat(measure.key === "programs" ? [1, experiment.count] : []);
  const x = logScale(costs, [left, right]);
  const y = d3.scaleLinear([0, experiment.mutants.length], [bottom, top]);
  logAxis(svg, x, bottom, `budget of a trial, in ${measure.unit}`);
  svg.append("g").attr("transform", `translate(${left},0)`)
    .call(d3.axisLeft(y).tickValues(y.ticks().filter(Number.isInteger)).tickFormat(d3.format("d"))
      .tickSizeInner(left - right).tickSizeOuter(0))
    .attr("font-size", 12).selectAll("line").attr("stroke", "#e3e7eb");
  label(svg, -(top + bottom) / 2, 14, `mutants found, of ${experiment.mutants.length}`, "middle")
    .attr("transform", "rotate(-90)");
  strategies.forEach((strategy, i) => {
    let found = 0;
    // One point for each pixel keeps a saved plot small.
    const heights = new Map(finds[i].map(find => [Math.round(x(find.cost)), y(found += find.share).toFixed(1)]));
    const points = [[left, y(0)], ...heights, [right, y(found)]];
    const stroke = path => path.attr("fill", "none").attr("stroke-width", i === 0 ? 2.5 : 1.7)
      .attr("stroke", i === 0 ? "black" : d3.schemeCategory10[(i - 1) % 10])
      .attr("stroke-dasharray", i === 0 ? null : [null, "7,3", "2,2"][(i - 1) % 3]);
    svg.append("path").attr("class", "curve").attr("d", d3.line().curve(d3.curveStepAfter)(points)).call(stroke);
    svg.append("path").attr("d", `M${right + 16},${top + 8 + 20 * i}h28`).call(stroke);
    label(svg, right + 50, top + 8 + 20 * i, strategy.label);
  });
}

// Rows × strategies. `cell` gives {fill, text, tip}. Returns the names of the rows.
function plotGrid(section, name, rows, strategies, cell, legend) {
  const [width, height] = [Math.max(92, longest(strategies.flatMap(strategy => strategy.label.split(", ")))), 17];
  const left = longest(rows.map(row => row.name)) + 12;
  const top = 52 + 14 * d3.max(strategies, strategy => strategy.label.split(", ").length);
  const notes = left + width * strategies.length + 8;
  const svg = newPlot(section, Math.max(notes + longest(rows.map(row => row.note ?? "")), left + 560),
    top + height * rows.length + 8, name);
  legend.values.forEach((value, i) => {
    svg.append("rect").attr("x", left + 44 * i).attr("y", 4).attr("width", 44).attr("height", 12)
      .attr("fill", legend.colour(value));
    label(svg, left + 44 * i + 22, 26, rounded(value), "middle").attr("font-size", 11);
  });
  label(svg, left + 44 * legend.values.length + 8, 10, legend.title);
  strategies.forEach((strategy, column) => {
    const x = left + width * column;
    strategy.label.split(", ").reverse().forEach((part, i) =>
      label(svg, x + width / 2, top - 10 - 14 * i, part, "middle").attr("font-weight", "bold"));
    rows.forEach((row, i) => {
      const {fill, text, tip} = cell(row, strategy);
      const group = svg.append("g").attr("class", "cell");
      group.append("title").text(tip);
      group.append("rect").attr("x", x).attr("y", top + height * i).attr("width", width - 1).attr("height", height - 1)
        .attr("fill", fill);
      label(group, x + width / 2, top + height * (i + 0.5), text, "middle").attr("font-size", 11)
        .attr("fill", d3.lab(fill).l < 55 ? "white" : "black");
    });
  });
  rows.forEach((row, i) => label(svg, notes, top + height * (i + 0.5), row.note ?? "").attr("fill", "#57606a"));
  return svg.append("g").selectAll("text").data(rows).join("text").attr("class", "row").attr("x", left - 6)
    .attr("y", (_, i) => top + height * (i + 0.5)).attr("dy", "0.35em").attr("text-anchor", "end")
    .text(row => row.name);
}

function plotHeatMap(experiment, measure, showMutant) {
  const {strategies} = experiment;
  const medianOf = pair => pair?.[measure.key].median ?? Infinity;
  const rows = experiment.mutants.map(mutant => ({...mutant, note: mutant.class}))
    .sort((a, b) => d3.descending(medianOf(pairOf(strategies[0], a)), medianOf(pairOf(strategies[0], b))));
  const medians = strategies.flatMap(strategy => strategy.pairs.map(medianOf)).filter(Number.isFinite);
  const shade = logScale(medians.map(median => median * measure.scale), [0, 1]);
  const colour = value => d3.interpolateYlGnBu(shade(value));
  const cell = (mutant, strategy) => {
    const pair = pairOf(strategy, mutant);
    if (!pair) return {fill: "white", text: "no trial", tip: ""};
    const cost = pair[measure.key];
    const mark = {better: " ▲", worse: " ▼", "": ""}[standingOf(cost.comparison, experiment)];
    const median = cost.median === null ? "–" : rounded(cost.median * measure.scale);
    return {
      fill: cost.median === null ? "#c9ced4" : colour(cost.median * measure.scale),
      text: median + (pair.found < pair.trials ? ` (${pair.found})` : "") + mark,
      tip: `${mutant.name}: ${mutant.description}\n` +
        `${strategy.name}: ${pair.found} of ${pair.trials} trials found it\n` +
        `median ${withInterval(cost, measure.scale)} ${measure.unit}`,
    };
  };
  const values = d3.range(6).map(i => Number(shade.invert(i / 5).toPrecision(2)));
  const legend = {values, colour, title: `median ${measure.unit}`};
  plotGrid("heat-map", `heat-map-of-${measure.key}`, rows, strategies, cell, legend)
    .attr("cursor", "pointer").on("click", mutant => showMutant(mutant.name));
}

function plotFeatures(experiment) {
  const names = new Set(experiment.strategies.flatMap(strategy => Object.keys(strategy.features)));
  const colour = percent => d3.interpolateGreens(percent / 100);
  const cell = (feature, strategy) => {
    const percent = 100 * strategy.features[feature.name];
    if (Number.isNaN(percent)) return {fill: "white", text: "–", tip: ""};
    return {fill: colour(percent), text: `${d3.format(percent < 10 ? ".1f" : ".0f")(percent)}%`, tip: strategy.name};
  };
  plotGrid("features", "feature-coverage", [...names].map(name => ({name})), experiment.strategies, cell,
    {values: d3.range(0, 101, 20), colour, title: "% of programs"});
}

function plotSizes(experiment) {
  const {strategies} = experiment;
  const stages = [["tokens_before", "as generated", "#c9ced4"], ["tokens", "shrunk", "#6baed6"]];
  const left = longest(strategies.map(strategy => strategy.label)) + 20;
  const [right, top, height] = [left + 640, 28, 36];
  const bottom = top + height * strategies.length;
  const svg = newPlot("sizes", right + 30, bottom + 50, "shrunk-sizes");
  const x = logScale(strategies.flatMap(each => stages.flatMap(([key]) => each[key]?.quartiles ?? [])), [left, right]);
  logAxis(svg, x, bottom, "tokens");
  strategies.forEach((strategy, i) => label(svg, left - 10, top + height * (i + 0.45), strategy.label, "end"));
  stages.forEach(([key, name, fill], stage) => {
    svg.append("rect").attr("x", left + 130 * stage).attr("y", 4).attr("width", 20).attr("height", 12)
      .attr("fill", fill);
    label(svg, left + 130 * stage + 26, 10, name);
    strategies.forEach((strategy, i) => {
      if (strategy[key] === null) return;
      const [least, lower, median, upper, most] = strategy[key].quartiles.map(tokens => x(tokens));
      const y = top + height * i + 3 + 14 * stage;
      const box = svg.append("g").attr("class", "box").attr("stroke", "#333");
      box.append("title").text(`median ${withInterval(strategy[key])}`);
      box.append("path").attr("d", `M${least},${y + 6}H${most}`);
      box.append("rect").attr("x", lower).attr("y", y).attr("width", upper - lower).attr("height", 12)
        .attr("fill", fill);
      box.append("path").attr("d", `M${median},${y}v12`).attr("stroke-width", 2);
    });
  });
}
