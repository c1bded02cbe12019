package report_test

import (
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/internal/readers/workspace"
	"github.com/rflint/rflint/internal/testsupport/calculator"
	"github.com/rflint/rflint/internal/testsupport/fixture"
	"github.com/rflint/rflint/internal/writers/report"
)

// printedRow is a table's row as a reviewer sees it. The checks below use nothing else, and no code of rflint's.
type printedRow struct {
	t            *testing.T
	titles, text []string
}

// cell returns the text under a column's title, which may be given without its unit.
func (r printedRow) cell(name string) string {
	i := slices.IndexFunc(r.titles, func(title string) bool { return title == name || strings.HasPrefix(title, name+" (") })
	if i < 0 || r.text[i] == "-" {
		return ""
	}
	return r.text[i]
}

func (r printedRow) has(name string) bool { return r.cell(name) != "" }

// number is NaN for a cell that is missing, so that whatever needs it goes wrong.
func (r printedRow) number(name string) float64 { return r.numberOr(name, math.NaN()) }

func (r printedRow) numberOr(name string, fallback float64) float64 {
	x, err := strconv.ParseFloat(r.cell(name), 64)
	if err != nil {
		return fallback
	}
	return x
}

// expect checks a cell, if the row has it. It agrees to half a percent, or to its third decimal.
func (r printedRow) expect(name string, want float64) {
	r.t.Helper()
	tolerance := 0.005 * math.Abs(want)
	if _, fraction, _ := strings.Cut(r.cell(name), "."); len(fraction) == 3 {
		tolerance += 0.0005
	}
	r.expectWithin(name, want, tolerance)
}

func (r printedRow) expectWithin(name string, want, tolerance float64) {
	r.t.Helper()
	if r.has(name) && !(math.Abs(r.number(name)-want) <= tolerance+1e-12) {
		r.t.Errorf("%s is printed as %s, but the row gives %v:\n%q\n%q", name, r.cell(name), want, r.titles, r.text)
	}
}

func (r printedRow) expectVerdict(within bool) {
	r.t.Helper()
	if verdict := r.cell("Verdict"); verdict != "" && within != (verdict == "Exempt" || verdict == "Complies") {
		r.t.Errorf("the verdict does not follow from %q", r.text)
	}
}

func tablesOf(t *testing.T, markdown string) (tables [][]printedRow) {
	t.Helper()
	cells := func(line string) []string { return strings.Split(line[2:len(line)-2], " | ") }
	for block := range strings.SplitSeq(strings.TrimSpace(markdown), "\n\n") {
		if lines := strings.Split(block, "\n"); strings.HasPrefix(block, "| ") {
			var rows []printedRow
			for _, line := range lines[2:] {
				rows = append(rows, printedRow{t, cells(lines[0]), cells(line)})
			}
			tables = append(tables, rows)
		}
	}
	return tables
}

func fromDecibels(db float64) float64 { return math.Pow(10, db/10) }

// recalculate works a calculation row out from its tune-up, and returns which kind of row it is.
func (r printedRow) recalculate() (kind string) {
	r.t.Helper()
	tuneUp, gain, duty := r.number("Tune-up max. T"), r.number("Gain G"), r.numberOr("Duty cycle D", 1)
	conducted, radiated := tuneUp, tuneUp+gain
	switch r.cell("Basis") {
	case "EIRP":
		conducted, radiated = tuneUp-gain, tuneUp
	case "ERP":
		conducted, radiated = tuneUp+2.15-gain, tuneUp+2.15
	}
	r.expect("Tune-up max.", fromDecibels(tuneUp))
	r.expect("P", fromDecibels(conducted)*duty)
	r.expect("EIRP", fromDecibels(radiated)*duty)
	r.expect("ERP", fromDecibels(radiated-2.15)*duty)

	mm, result, limit := r.number("Separation"), r.number("Result"), r.number("Limit")
	r.expectVerdict(result <= limit)
	r.expectWithin("Highest gain", gain+10*math.Log10(limit/result), 0.015)
	r.expectWithin("Least distance", mm*math.Sqrt(result/limit), 0.1+mm*math.Sqrt(result/limit)/1000)
	density := r.number("EIRP") / (4 * math.Pi * math.Pow(r.numberOr("Separation used", mm)/10, 2))
	switch {
	case r.has("Result (numeric)"):
		root, whole := math.Sqrt(r.number("Freq. f")/1000), r.number("P rounded")
		exact := whole / r.numberOr("Separation used", mm) * root
		r.expectWithin("P rounded", math.Round(r.number("P")), 0)
		r.expectWithin("Separation used", max(5, math.Round(mm)), 0)
		r.expect("Before rounding", r.number("P")/max(5, mm)*root)
		r.expectWithin("Result", math.Round(10*exact)/10, 0)
		r.expectWithin("Result", math.Round(10*calculator.Value(r.t, r.cell("Calculation")))/10, 0)
		return "rounded"
	case r.has("Result (W/kg)"):
		r.expect("Scaling", max(1, fromDecibels(tuneUp-r.number("Tested at"))))
		r.expect("Result", r.number("Tested SAR")*r.number("Scaling"))
		return "tested"
	case r.has("Result (mW/cm²)"):
		r.expect("Result", density)
		return "mW/cm²"
	case r.has("Result (W/m²)"):
		r.expect("Result", 10*density)
		return "W/m²"
	}
	r.expect("Result", max(r.numberOr("P", 0), r.numberOr("EIRP", 0), r.numberOr("ERP", 0)))
	return "power"
}

// addUp checks the table of a sum. Each figure in it is calculated in its row, or is a result that a calculation printed.
func addUp(rows []printedRow, calculations []printedRow) {
	total, sum := rows[len(rows)-1], 0.0
	for _, r := range rows[:len(rows)-1] {
		r.expect("Share", r.numberOr("Weight", 1)*r.number("Figure")/r.number("Limit"))
		sum += r.number("Share")
		switch {
		case r.has("Calculation"):
			r.expect("Figure", calculator.Value(r.t, r.cell("Calculation")))
		case !r.has("Figure"):
		case r.cell("Method") == "Estimated SAR":
			r.expect("Figure", r.number("Limit")/4) // The flat estimates are 0.4 and 1.0 W/kg.
		case !slices.ContainsFunc(calculations, func(c printedRow) bool {
			return c.cell("Channel") == r.cell("Worst channel") && math.Abs(c.number("Result")/r.number("Figure")-1) < 0.005 && math.Abs(c.number("Limit")/r.number("Limit")-1) < 0.005
		}):
			r.t.Errorf("no calculation gives the figure of %q", r.text)
		}
	}
	total.expect("Share", sum)
	total.expectVerdict(total.number("Share") <= 1)
}

// review checks every calculation, sum and limit of a report, and counts each kind.
func review(t *testing.T, markdown string, seen map[string]int) {
	t.Helper()
	var calculations []printedRow
	for _, rows := range tablesOf(t, markdown) {
		switch first := rows[0]; {
		case first.has("Result"):
			for _, r := range rows {
				seen[r.recalculate()]++
			}
			calculations = append(calculations, rows...)
		case first.titles[0] == "Worst channel":
			seen["sum"]++
			defer func() { addUp(rows, calculations) }()
		}
	}
	for line := range strings.Lines(markdown) {
		if sides := strings.Split(line, " = "); strings.HasPrefix(line, "- Limit at ") {
			seen["limit"]++
			printedRow{t, []string{"Limit", "Line"}, []string{strings.Fields(sides[2])[0], line}}.expect("Limit", calculator.Value(t, sides[1]))
		}
	}
}

// reviewFile reviews a file under its own rule sets and under all, and checks that no result is left out.
func reviewFile(t *testing.T, dir, name string, seen map[string]int) {
	t.Helper()
	for _, rules := range [][]*evaluator.RuleSet{nil, evaluator.RuleSets()} {
		result, err := lint.Run(lint.Options{Files: workspace.Disk{}, Dir: dir, Paths: []string{name}, Rules: rules})
		fixture.Must(t, err)
		if len(result.Devices) == 0 {
			return
		}
		markdown, missing := render(t, report.New(result, "1.2.3"), "markdown"), 0
		review(t, markdown, seen)
		for _, d := range result.Devices {
			missing += len(d.Rows)
		}
		for _, r := range slices.Concat(tablesOf(t, markdown)...) {
			if r.titles[0] == "Channel" && r.has("Verdict") {
				missing--
			}
		}
		if missing != 0 {
			t.Errorf("%s: %d results have no row", name, missing)
		}
	}
}

func expectEveryKind(t *testing.T, seen map[string]int) {
	t.Helper()
	for _, kind := range []string{"rounded", "tested", "mW/cm²", "W/m²", "power", "sum", "limit"} {
		if seen[kind] == 0 {
			t.Errorf("nothing of the kind %q was checked", kind)
		}
	}
}

func TestEveryRowOfEveryExampleFollowsFromItsCells(t *testing.T) {
	dir, seen := filepath.Join(fixture.Root(), "examples"), map[string]int{}
	fixture.Must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if filepath.Ext(name) == ".hcl" {
			t.Run(name, func(t *testing.T) { reviewFile(t, dir, name, seen) })
		}
		return err
	}))
	expectEveryKind(t, seen)
}
