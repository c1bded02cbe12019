package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
	"github.com/rflint/rflint/internal/writers/jsondoc"
)

func (a *app) calcCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "calc --frequency-mhz F --power-dbm P --separation-mm D",
		Short: "Work out one channel, without a file",
		Example: "  rflint calc --frequency-mhz 2462 --power-dbm 9.6 --separation-mm 5 --gain-dbi 1 --rules all\n" +
			"  rflint calc --technology lte --band B12 --power-dbm 24 --separation-mm 200 --gain-dbi 3.5",
		Args: cobra.NoArgs,
	}
	var (
		in     = calcFlags(command)
		rules  = rulesFlag(command, "the rule sets, by default the first")
		format = choiceFlag(command, "format", "output format", "text", "json")
	)
	require(command, "separation-mm")
	command.PreRun = func(*cobra.Command, []string) {
		if *in.band == "" {
			require(command, "frequency-mhz")
		}
	}
	command.RunE = func(*cobra.Command, []string) error {
		t, doubt, err := in.transmitter()
		if err != nil {
			return err
		}
		if doubt != "" {
			a.tell("warning: " + doubt)
		}
		if *rules == nil {
			*rules = evaluator.RuleSets()[:1]
		}
		return a.calc(in, t, *rules, format.value)
	}
	return command
}

func (a *app) calc(in *calcInput, t evaluator.Transmitter, rules []*evaluator.RuleSet, format string) error {
	results := make([]evaluator.Result, len(rules))
	document := struct {
		FormatVersion int               `json:"format_version"`
		Results       []jsondoc.Figures `json:"results"`
	}{FormatVersion: jsondoc.FormatVersion}
	for i, rs := range rules {
		results[i] = rs.Evaluate(t)
		document.Results = append(document.Results, jsondoc.FiguresOf(rs, t.SeparationMM, &results[i]).BeforeCable(in.cableLoss.or(0)))
	}
	if format != "json" {
		a.print(calcHeading(in, t) + "\n" + calcTable(results, document.Results) + calcWorkings(rules, results))
	} else if err := safetext.WriteJSON(a.out, document); err != nil {
		return err
	}
	if i := slices.IndexFunc(results, func(r evaluator.Result) bool { return r.NeedsGain }); i >= 0 {
		return fmt.Errorf("%s needs --gain-dbi here; rflint never assumes a gain", rules[i].Name())
	}
	if slices.ContainsFunc(results, func(r evaluator.Result) bool { return !r.Verdict.Passes() }) {
		return errFindings
	}
	return nil
}

// calcHeading says what was judged, with the total power and the gain where they were worked out.
func calcHeading(in *calcInput, t evaluator.Transmitter) string {
	power := fmt.Sprintf("%s dBm (%s mW)", assess.DBm(evaluator.MWToDBm(t.TuneUpMW)), assess.Milliwatts(t.TuneUpMW))
	mhz := decimal.Plain(t.FrequencyMHz)
	if t.UpToMHz != 0 {
		mhz += " to " + decimal.Plain(t.UpToMHz)
	}
	heading := fmt.Sprintf("%s at %s MHz, %s mm from the %s\n", power, mhz, decimal.Plain(t.SeparationMM), t.BodyPart)
	if t.Chains > 1 {
		heading += fmt.Sprintf("total: %s mW from %d chains\n", assess.Milliwatts(t.ConductedMW()), t.Chains)
	}
	var from []string
	if in.chainGains.values != nil {
		from = append(from, "the directional gain of chains of "+in.chainGains.String()+" dBi")
	}
	if in.cableLoss.value != nil {
		from = append(from, "after "+in.cableLoss.String()+" dB of cable loss")
	}
	if from != nil {
		heading += fmt.Sprintf("gain: %s dBi, %s\n", decimal.Fixed(*t.GainDBi, 2), strings.Join(from, ", "))
	}
	return heading
}

// calcTable puts the rule sets side by side.
func calcTable(results []evaluator.Result, figures []jsondoc.Figures) string {
	rows := [][]string{
		{"rule set"}, {"verdict"}, {"method"}, {"value"}, {"unrounded"}, {"limit"}, {"headroom (dB)"}, {"passes up to (dBm)"}, {"passes from (mm)"},
		{"passes up to (dBi)"}, {"limit met at (mm)"},
	}
	const densityRows = 2
	fixed := func(x *float64, decimals int) string {
		if x == nil {
			return assess.Absent
		}
		return decimal.Fixed(*x, decimals)
	}
	for i, r := range results {
		f := assess.FiguresOf(&r)
		for k, cell := range []string{
			figures[i].Rules, string(r.Verdict), f.Method, f.WithUnit(f.Value), f.WithUnit(f.Unrounded), f.WithUnit(f.Limit), f.HeadroomDB, f.MaxTuneUpDBm, f.MinMM,
			fixed(figures[i].MaxGainDBi, 2), fixed(r.ComplianceDistanceMM, 1),
		} {
			rows[k] = append(rows[k], cell)
		}
	}
	if !slices.ContainsFunc(results, func(r evaluator.Result) bool { return r.ComplianceDistanceMM != nil }) {
		rows = rows[:len(rows)-densityRows]
	}
	return terminal.Table(rows)
}

func calcWorkings(rules []*evaluator.RuleSet, results []evaluator.Result) string {
	var text strings.Builder
	line := func(label, sentence string) {
		if sentence != "" {
			text.WriteString("  " + label + ": " + sentence + "\n")
		}
	}
	for i, r := range results {
		text.WriteString("\n" + rules[i].Name() + ": " + r.Working() + "\n")
		line("rule", r.Clause())
		line("note", r.Note())
		line("note", rules[i].Superseded())
		if r.GeneralLimits {
			line("note", "Unlicensed 5 and 6 GHz radios get the general population's limits, in occupational use too (47 CFR 15.407(f)).")
		}
		if r.Provisional {
			line("provisional", strings.Join(r.Terms().Provisional, "; ")+" (not checked against the source)")
		}
	}
	return text.String()
}
