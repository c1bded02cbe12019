package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/safetext"
	"github.com/rflint/rflint/internal/text/terminal"
	"github.com/rflint/rflint/internal/writers/jsondoc"
)

func (a *app) calcCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "calc --frequency-mhz F --power-dbm P --separation-mm D",
		Short:   "Work out one channel, without a file",
		Example: "  rflint calc --frequency-mhz 2462 --power-dbm 9.6 --separation-mm 5 --gain-dbi 1 --rules all",
		Args:    cobra.NoArgs,
	}
	var (
		mhz         = numberFlag(command, "frequency-mhz", "frequency_mhz", "the channel's frequency")
		dbm         = numberFlag(command, "power-dbm", "max_dbm", "the tune-up maximum")
		mw          = numberFlag(command, "power-mw", "max_mw", "the tune-up maximum, in place of --power-dbm")
		mm          = numberFlag(command, "separation-mm", "separation_mm", "the distance from the antenna to the body")
		gain        = numberFlag(command, "gain-dbi", "gain_dbi", "the peak antenna gain")
		duty        = numberFlag(command, "duty-cycle", "duty_cycle", "the fraction of time for which it can transmit (default 1)")
		reference   = choiceFlag(command, "reference", "where the power is measured", "conducted", "eirp", "erp")
		bodyPart    = choiceFlag(command, "body-part", "the exposed part", "body", "head", "extremity", "implant")
		population  = choiceFlag(command, "population", "who is exposed", "general", "occupational")
		interpolate = command.Flags().Bool("interpolate-distance", false, "interpolate tables between their distance columns")
		rules       = rulesFlag(command, "the rule sets, by default the first")
		format      = choiceFlag(command, "format", "output format", "text", "json")
	)
	require(command, "frequency-mhz", "separation-mm")
	command.RunE = func(*cobra.Command, []string) error {
		if (dbm.value == nil) == (mw.value == nil) {
			return errors.New("give one of --power-dbm and --power-mw")
		}
		t := evaluator.Transmitter{
			FrequencyMHz: *mhz.value, SeparationMM: *mm.value, GainDBi: gain.value, DutyCycle: 1,
			Reference: evaluator.Reference(reference.value), BodyPart: evaluator.BodyPart(bodyPart.value),
			Population: evaluator.Population(population.value), InterpolateDistance: *interpolate,
		}
		if mw.value != nil {
			t.TuneUpMW = *mw.value
		} else {
			t.TuneUpMW = evaluator.DBmToMW(*dbm.value)
		}
		if duty.value != nil {
			t.DutyCycle = *duty.value
		}
		if *rules == nil {
			*rules = evaluator.RuleSets()[:1]
		}
		return a.calc(t, *rules, format.value)
	}
	return command
}

func (a *app) calc(t evaluator.Transmitter, rules []*evaluator.RuleSet, format string) error {
	if doubt, help := language.DoubtFrequency(t.FrequencyMHz, ""); doubt != "" {
		a.tell("warning: " + doubt + "; " + help)
	}
	results := make([]evaluator.Result, len(rules))
	document := struct {
		FormatVersion int               `json:"format_version"`
		Results       []jsondoc.Figures `json:"results"`
	}{FormatVersion: jsondoc.FormatVersion}
	for i, rs := range rules {
		results[i] = rs.Evaluate(t)
		document.Results = append(document.Results, jsondoc.FiguresOf(rs, t.SeparationMM, &results[i]))
	}
	if format != "json" {
		a.print(calcText(t, rules, results))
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

// calcText puts the rule sets side by side, with each one's working below.
func calcText(t evaluator.Transmitter, rules []*evaluator.RuleSet, results []evaluator.Result) string {
	rows := [][]string{{"rule set"}, {"verdict"}, {"method"}, {"value"}, {"unrounded"}, {"limit"}, {"headroom (dB)"}, {"passes up to (dBm)"}, {"passes from (mm)"}}
	workings := ""
	for i, r := range results {
		f := assess.FiguresOf(&r)
		for k, cell := range []string{
			rules[i].Name(), string(r.Verdict), f.Method, f.WithUnit(f.Value), f.WithUnit(f.Unrounded), f.WithUnit(f.Limit), f.HeadroomDB, f.MaxTuneUpDBm, f.MinMM,
		} {
			rows[k] = append(rows[k], cell)
		}
		workings += fmt.Sprintf("\n%s: %s\n  rule: %s\n", rules[i].Name(), r.Working(), r.Clause())
		if r.Provisional {
			workings += "  provisional: its figures are not checked against the source\n"
		}
	}
	return fmt.Sprintf("%s dBm (%s mW) at %s MHz, %s mm from the %s\n\n%s%s", assess.DBm(evaluator.MWToDBm(t.TuneUpMW)), assess.Milliwatts(t.TuneUpMW),
		decimal.Plain(t.FrequencyMHz), decimal.Plain(t.SeparationMM), t.BodyPart, terminal.Table(rows), workings)
}
