// The tables of figures.

// As in "12 [4, 30]". What lies beyond the cut-off is "censored".
function withInterval(estimate, scale = 1) {
  if (!estimate) return "–";
  const shown = value => value === null ? "censored" : rounded(value * scale);
  const {median, interval} = estimate;
  if (interval === null || interval.low === null) return shown(median);
  return `${shown(median)} [${shown(interval.low)}, ${shown(interval.high)}]`;
}

const pValue = p => d3.format(p < 0.001 ? ".1e" : ".3f")(p);

// A column is its heading and a function of the row, which may give nothing.
function fillTable(section, rows, columns, classOf = () => "") {
  const table = d3.select(`#${section} table`).text("");
  table.append("thead").append("tr").selectAll("th").data(columns).join("th").text(([heading]) => heading);
  table.append("tbody").selectAll("tr").data(rows).join("tr").attr("class", classOf)
    .selectAll("td").data(row => columns.map(([, value]) => value(row) ?? "–")).join("td").text(value => value);
}

function strategyTable(experiment, measure) {
  const against = show => strategy => strategy.standing[measure.key] && show(strategy.standing[measure.key]);
  fillTable("strategies", experiment.strategies, [
    ["Strategy", strategy => strategy.label],
    ["Generator / oracles / size", strategy => strategy.name],
    ["Censored trials", strategy => `${strategy.trials - strategy.found} of ${strategy.trials}`],
    ["Mutants always found", strategy => strategy.always_found],
    ["Never found", strategy => strategy.never_found],
    ["Mean Â₁₂", against(standing => standing.mean_a12.toFixed(2))],
    ["Above\u00a0: below", against(standing => `${standing.ahead} : ${standing.behind}`)],
    ["Sign test p", against(standing => pValue(standing.sign_p))],
    ["Better\u00a0: worse", against(standing => `${standing.better} : ${standing.worse}`)],
    ["Programs a CPU second", each => each.cpu_seconds > 0 ? rounded(each.programs / each.cpu_seconds) : null],
    ["Programs not judged", strategy => d3.format(",")(strategy.inconclusive)],
    ["Shrunk tokens", strategy => withInterval(strategy.tokens)],
    ["Shrink calls", strategy => withInterval(strategy.shrink_calls)],
  ]);
}

function pairTable(experiment, strategy, measure) {
  const baseline = experiment.strategies[0];
  const comparison = pair => pair[measure.key].comparison;
  const against = show => pair => comparison(pair) && show(comparison(pair));
  const own = [
    ["Mutant", pair => pair.mutant],
    ["Found", pair => `${pair.found} of ${pair.trials}`],
    ["Shrunk tokens", pair => withInterval(pair.tokens)],
    [`Median ${measure.unit}`, pair => withInterval(pair[measure.key], measure.scale)],
  ];
  const compared = [
    [`The same for ${baseline.label}`,
      pair => withInterval(pairOf(baseline, {name: pair.mutant})?.[measure.key], measure.scale)],
    ["U", against(test => test.u)],
    ["Â₁₂", against(test => test.a12.toFixed(2))],
    ["p", against(test => pValue(test.p))],
    ["p by Holm", against(test => pValue(test.adjusted_p))],
  ];
  fillTable("pairs", strategy.pairs, strategy === baseline ? own : [...own, ...compared],
    pair => standingOf(comparison(pair), experiment));
}
