package evaluator_test

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/rflint/rflint/evaluator"
)

func readRows(t *testing.T, name string, want int) [][]string {
	t.Helper()
	text, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows)-1 != want {
		t.Fatalf("%s: %d rows, want %d: %v", name, len(rows)-1, want, err)
	}
	return rows[1:]
}

func number(t *testing.T, cell string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(strings.Trim(cell, "()"), 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func TestAppendixA(t *testing.T) {
	for _, row := range readRows(t, "kdb-d01-appendix-a.csv", 76) {
		r := ruleSet(t, d01).Evaluate(tx(number(t, row[0]), number(t, row[1]), 1))
		if got := math.Round(r.Limit / r.ValueUnrounded); got != number(t, row[2]) {
			t.Errorf("%v: threshold %v mW", row, got)
		}
	}
}

func TestTableB2(t *testing.T) {
	for _, row := range readRows(t, "kdb-d04-table-b2.csv", 35) {
		r := ruleSet(t, d04).Evaluate(tx(number(t, row[0]), number(t, row[1]), 1, gain(2.15)))
		if r.Method != "fcc-sar-based" || math.Round(r.Limit) != number(t, row[2]) {
			t.Errorf("%v: %s threshold %v mW", row, r.Method, r.Limit)
		}
	}
}

func TestFilings(t *testing.T) {
	for _, file := range []struct {
		name, rules string
		rows        int
	}{{"filings-d01.csv", d01, 46}, {"filings-2021.csv", d04, 25}} {
		for _, row := range readRows(t, file.name, file.rows) {
			printed, right := row[7], row[8]
			got := filedQuantity(t, file.rules, filedTransmitter(t, row), row[6])
			if right == "" && !agrees(t, got, printed) {
				t.Errorf("%v: got %v", row, got)
			}
			if right != "" && (!agrees(t, got, right) || printed != "-" && agrees(t, got, printed)) {
				t.Errorf("%v: got %v, want the right figure and not the printed one", row, got)
			}
		}
	}
}

func agrees(t *testing.T, got float64, printed string) bool {
	t.Helper()
	_, decimals, _ := strings.Cut(printed, ".")
	want := number(t, printed)
	return math.Abs(got-want) < max(math.Pow10(-len(decimals)), 0.001*math.Abs(want))
}

func filedTransmitter(t *testing.T, row []string) evaluator.Transmitter {
	t.Helper()
	amount, unit, _ := strings.Cut(row[3], " ")
	power := number(t, amount)
	in := tx(number(t, row[1]), number(t, row[2]), evaluator.DBmToMW(power), noGain)
	switch unit {
	case "mW":
		in.TuneUpMW = power
	case "dBuV/m":
		in.TuneUpMW, in.Reference = evaluator.DBmToMW(evaluator.FieldToEIRPDBm(power, 3)), evaluator.EIRP
	case "dBm-EIRP":
		in.Reference = evaluator.EIRP
	case "dBm-ERP":
		in.Reference = evaluator.ERP
	}
	if row[4] != "" {
		gain(number(t, row[4]))(&in)
	}
	if row[5] != "" {
		in.DutyCycle = number(t, row[5])
	}
	return in
}

func filedQuantity(t *testing.T, rules string, in evaluator.Transmitter, quantity string) float64 {
	t.Helper()
	r := ruleSet(t, rules).Evaluate(in)
	// Only fcc-d01 reports the power density of a source that fcc-2021 would exempt.
	mpe := ruleSet(t, d01).Evaluate(in)
	got, known := map[string]float64{
		"value": r.Value, "unrounded": r.ValueUnrounded, "limit": r.Limit,
		"power": r.PowerMW, "dbm": evaluator.MWToDBm(r.PowerMW),
		"threshold": r.PowerMW * r.Limit / r.ValueUnrounded,
		"density":   mpe.Value, "density-limit": mpe.Limit,
	}[quantity]
	if !known {
		t.Fatalf("unknown quantity %q", quantity)
	}
	return got
}
