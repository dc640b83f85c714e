// Steps through a counterexample, with its source, its code and both states side by side.

function showState(table, rows, earlier) {
  const changed = ([name, value]) => earlier !== undefined && !earlier.some(row => row[0] === name && row[1] === value);
  const row = d3.select(table).text("").selectAll("tr").data(rows).join("tr").classed("changed", changed);
  row.append("th").text(([name]) => name);
  row.append("td").text(([, value]) => value);
}

// Scrolls the listing alone, and not the page.
function bringIntoView(listing, selector) {
  const line = listing.querySelector(selector);
  if (line !== null) listing.scrollTop = line.offsetTop - listing.clientHeight / 2;
}

function verdictOf(walk, step, atEnd) {
  const {failure} = walk;
  if (!atEnd) return `The states agree ${step.line === null ? "at the start" : `after line ${step.line}`}.`;
  if (failure === null) return walk.remark;
  const where = failure.line === null ? "before the first command" : `in line ${failure.line}`;
  if (failure.kind === "address") return `The run agrees, but Z3 refutes an address ${where}: ${failure.subject}`;
  return `The states part ${where}${failure.stage ? `, in ${failure.stage}` : ""}: ${failure.subject}\n` +
    `reference: ${failure.reference}\nmachine: ${failure.machine}`;
}

function showStep(walk, index) {
  const step = walk.steps[index];
  const atEnd = index >= walk.steps.length - 1;
  const parted = atEnd && walk.failure !== null;
  d3.select("#verdict").classed("parted", parted).text(verdictOf(walk, step, atEnd));
  if (step === undefined) return;
  const before = walk.steps[index - 1];
  const skipped = before === undefined ? 0 : step.number - before.number - 1;
  d3.select("#position").text(`Step ${step.number + 1} of ${walk.steps.at(-1).number + 1}` +
    (skipped > 0 ? `, with ${skipped} left out before it` : ""));
  d3.select("#slider").property("value", index);
  d3.selectAll("#first, #back").property("disabled", index === 0);
  d3.selectAll("#forward, #last").property("disabled", atEnd);

  const line = parted ? walk.failure.line : step.line;
  const mark = (lines, isOfLine) => lines.classed("current", isOfLine).classed("faulty", parted && isOfLine);
  mark(d3.selectAll("#source div"), (_, i) => i + 1 === line);
  mark(d3.selectAll("#code div"), code => line !== null && code.line === line)
    .classed("last", code => step.line !== null && code.position === step.position);
  bringIntoView(document.getElementById("source"), ".current");
  bringIntoView(document.getElementById("code"), parted ? ".current" : ".last");
  showState("#reference", step.reference, before?.reference);
  showState("#machine", step.machine, before?.machine);
}

// Returns a function that shows a mutant's counterexample.
function startStepper(walks, mutants) {
  const choice = d3.select("#counterexample");
  let walk;
  let index;
  const goTo = wanted => showStep(walk, index = Math.max(0, Math.min(wanted, walk.steps.length - 1)));
  const open = number => {
    walk = walks[number];
    choice.property("selectedIndex", number);
    d3.select("#fault").text(mutants.find(mutant => mutant.name === walk.title)?.description ?? "");
    // Where there is a run, it tells the failure better than the header does.
    const told = walk.failure === null ? [] : ["command", "subject", "reference", "machine", "stage"];
    const entry = d3.select("#header").text("").selectAll("div")
      .data(walk.header.filter(([key, value]) => value !== "" && !told.includes(key))).join("div");
    entry.append("dt").text(([key]) => key);
    entry.append("dd").text(([, value]) => value);
    d3.select("#source").text("").selectAll("div").data(walk.source.split("\n")).join("div").text(line => line);
    d3.select("#code").text("").selectAll("div").data(walk.code).join("div").text(code => code.text);
    d3.selectAll("#controls, .run").property("hidden", walk.steps.length === 0);
    d3.select("#slider").attr("max", walk.steps.length - 1);
    d3.select("#last").text(walk.failure === null || walk.failure.kind === "address" ? "End" : "Where they part");
    goTo(0);
  };

  choice.selectAll("option").data(walks).join("option").text(each => each.title);
  choice.on("change", () => open(choice.property("selectedIndex")));
  d3.select("#first").on("click", () => goTo(0));
  d3.select("#back").on("click", () => goTo(index - 1));
  d3.select("#forward").on("click", () => goTo(index + 1));
  d3.select("#last").on("click", () => goTo(Infinity));
  d3.select("#slider").on("input", () => goTo(Number(d3.event.target.value)));
  if (walks.length > 0) open(0);

  return name => {
    const number = walks.findIndex(each => each.title === name);
    if (number < 0) return;
    open(number);
    document.getElementById("stepper").scrollIntoView();
  };
}
