package report_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rflint/rflint/internal/testsupport/fixture"
)

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// someRadio mixes the forms of power, gain and frequency that the examples do not.
func someRadio(random *rand.Rand, label string) string {
	dbm, mhz := fmt.Sprintf("%.2f", -15+40*random.Float64()), pick(random, "13.56", "88", "433.92", "915", "2440", "5500", "7987.2", "60000")
	gain := pick(random, "gain_dbi = -4.5", "gain_dbi = 2.15", "gain_dbi = 6\ncable_loss_db = 1.2", "chain_gains_dbi = [2, 3, 4]")
	forms := []string{
		"max_dbm = " + dbm, "max_mw = 0.37", "max_dbm = " + dbm + "\nreference = \"eirp\"", "max_dbm = " + dbm + "\nreference = \"erp\"",
		"field_dbuv_m = 94\nfield_distance_m = 3\ntolerance_db = 1",
	}
	if strings.HasPrefix(gain, "chain") {
		forms = append(forms[:3], "max_dbm = "+dbm+"\nper_chain = true")
	}
	return fixture.Radio(label, gain, "tune_up {", pick(random, forms...), "}",
		pick(random, "", "", "duty_cycle = 0.125", "duty_cycle = 0.0004"),
		pick(random, "", "evaluated \"x\" {\nsar_1g_w_kg = 0.31\nsar_10g_w_kg = 0.2\nat_dbm = 17\n}"),
		pick(random, `channel "c" { frequency_mhz = `+mhz+" }", "band_mhz = ["+mhz+", "+mhz+" * 1.3]"))
}

func TestEveryRowOfGeneratedDevicesFollowsFromItsCells(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	var text strings.Builder
	for i := range 200 {
		fmt.Fprintf(&text, "device \"d%d\" {\npopulation = %q\ninterpolate_distance = %s\nexposure \"x\" {\nseparation_mm = %s\nbody_part = %q\n}\n%s\n%s\n}\n",
			i, pick(random, "general", "general", "occupational"), pick(random, "true", "false"), pick(random, "0", "5", "7.4", "33", "50.6", "120", "200", "200", "350", "1000"),
			pick(random, "body", "head", "extremity"), someRadio(random, "a"), someRadio(random, "b"))
	}
	dir := fixture.Dir(t, fixture.Files{"a.rf.hcl": text.String()})
	fixture.Lacks(t, render(t, newReport(t, dir, "."), "markdown"), "Not evaluated")
	reviewFile(t, dir, "a.rf.hcl", seen)
	expectEveryKind(t, seen)
}

func TestAPowerJustUnderAHalfIsNotPrintedAsOne(t *testing.T) {
	markdown := render(t, reportOf(t, fixture.Device(fixture.Radio("r", fixture.Band, "tune_up { max_mw = 9.4996 }"))), "markdown")
	fixture.Contains(t, markdown, "| 9.4996 |", "| (9 / 5) × √2.480 | 2.8 |")
	review(t, markdown, map[string]int{})
}

func TestAPowerJustUnderTenKeepsItsDigits(t *testing.T) {
	markdown := render(t, reportOf(t, fixture.Device(fixture.Radio("r", fixture.Band, "tune_up { max_dbm = 9.98 }"))), "markdown")
	fixture.Contains(t, markdown, "| 9.98 | 9.954 |")
}
