package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/decimal"
)

// calcInput holds the flags that describe calc's transmitter.
type calcInput struct {
	mhz, dbm, mw, mm, gain, cableLoss, duty     *number
	chainGains                                  *numbers
	technology, reference, bodyPart, population *choice
	band                                        *string
	perChain, interpolate                       *bool
}

func calcFlags(command *cobra.Command) *calcInput {
	technology, _ := language.AnyAttribute("technology")
	return &calcInput{
		mhz:         numberFlag(command, "frequency-mhz", "frequency_mhz", "the channel's frequency"),
		technology:  optionalChoiceFlag(command, "technology", "the radio's standard", technology.Choices...),
		band:        command.Flags().String("band", "", "a cellular band such as B12, n77 or 850, in place of --frequency-mhz"),
		dbm:         numberFlag(command, "power-dbm", "max_dbm", "the tune-up maximum"),
		mw:          numberFlag(command, "power-mw", "max_mw", "the tune-up maximum, in place of --power-dbm"),
		perChain:    command.Flags().Bool("per-chain", false, "the power is that of each chain in --chain-gains-dbi, and not the total"),
		mm:          numberFlag(command, "separation-mm", "separation_mm", "the distance from the antenna to the body"),
		gain:        numberFlag(command, "gain-dbi", "gain_dbi", "the peak antenna gain"),
		chainGains:  numbersFlag(command, "chain-gains-dbi", "chain_gains_dbi", "the gain of each antenna of a MIMO radio, in place of --gain-dbi"),
		cableLoss:   numberFlag(command, "cable-loss-db", "cable_loss_db", "the loss between the radio and its antenna, which comes off the gain"),
		duty:        numberFlag(command, "duty-cycle", "duty_cycle", "the fraction of time for which it can transmit (default 1)"),
		reference:   choiceFlag(command, "reference", "where the power is measured", "conducted", "eirp", "erp"),
		bodyPart:    choiceFlag(command, "body-part", "the exposed part", "body", "head", "extremity", "implant"),
		population:  choiceFlag(command, "population", "who is exposed", "general", "occupational"),
		interpolate: command.Flags().Bool("interpolate-distance", false, "interpolate tables between their distance columns"),
	}
}

func (n *number) or(absent float64) float64 {
	if n.value == nil {
		return absent
	}
	return *n.value
}

// contradiction names flags that do not go together, or that lack another.
func (in *calcInput) contradiction() error {
	switch hasChains := in.chainGains.values != nil; {
	case (in.dbm.value == nil) == (in.mw.value == nil):
		return errors.New("give one of --power-dbm and --power-mw")
	case hasChains && in.gain.value != nil:
		return errors.New("give one of --gain-dbi and --chain-gains-dbi")
	case *in.perChain && !hasChains:
		return errors.New("--per-chain needs --chain-gains-dbi, which says how many chains there are")
	case *in.perChain && in.reference.value != string(evaluator.Conducted):
		return errors.New("--per-chain needs a conducted power, since radiated powers do not simply add; give the total instead")
	case in.cableLoss.value != nil && !hasChains && in.gain.value == nil:
		return errors.New("--cable-loss-db comes off the antenna's gain, so it needs --gain-dbi or --chain-gains-dbi")
	}
	return nil
}

// transmitter also returns what looks wrong with the frequency.
func (in *calcInput) transmitter() (t evaluator.Transmitter, doubt string, err error) {
	if err := in.contradiction(); err != nil {
		return t, "", err
	}
	t = evaluator.Transmitter{
		TuneUpMW: in.mw.or(evaluator.DBmToMW(in.dbm.or(0))), SeparationMM: *in.mm.value, DutyCycle: in.duty.or(1),
		Reference: evaluator.Reference(in.reference.value), BodyPart: evaluator.BodyPart(in.bodyPart.value),
		Population: evaluator.Population(in.population.value), InterpolateDistance: *in.interpolate,
	}
	if in.gain.value != nil || in.chainGains.values != nil {
		net := decimal.Sum(in.gain.or(evaluator.DirectionalGainDBi(in.chainGains.values...)), -in.cableLoss.or(0))
		t.GainDBi = &net
	}
	if *in.perChain {
		t.Chains = len(in.chainGains.values)
	}
	technology := language.FindTechnology(in.technology.value)
	if technology != nil && technology.UNII {
		t.Service = evaluator.UNII
	}
	lowMHz, highMHz, err := in.uplink(technology)
	if in.mhz.value == nil {
		t.FrequencyMHz, t.UpToMHz = lowMHz, highMHz
		return t, "", err
	}
	t.FrequencyMHz = *in.mhz.value
	return t, in.doubtFrequency(technology, lowMHz, highMHz), err
}

// uplink returns zeros if no band is given.
func (in *calcInput) uplink(technology *language.Technology) (lowMHz, highMHz float64, err error) {
	if *in.band == "" {
		return 0, 0, nil
	}
	if technology == nil || !technology.Cellular {
		return 0, 0, errors.New("--band needs a cellular --technology, such as lte")
	}
	lowMHz, highMHz, found := language.Uplink(technology.Name, *in.band)
	if !found {
		return 0, 0, fmt.Errorf("%s has no uplink in band %q; use one of %s",
			technology.Name, language.Brief(*in.band), strings.Join(language.BandNames(technology.Name), ", "))
	}
	return lowMHz, highMHz, nil
}

func (in *calcInput) doubtFrequency(technology *language.Technology, lowMHz, highMHz float64) string {
	mhz := *in.mhz.value
	if doubt, help := language.DoubtFrequency(mhz, in.technology.value); doubt != "" {
		return doubt + "; " + help
	}
	if highMHz != 0 && (mhz < lowMHz || mhz > highMHz) {
		return fmt.Sprintf("%s MHz is outside the band's uplink, %s to %s MHz; check the frequency and the band",
			decimal.Plain(mhz), decimal.Plain(lowMHz), decimal.Plain(highMHz))
	}
	if technology != nil {
		if _, inBand := technology.Band(mhz, language.BandSlackMHz); !inBand {
			return fmt.Sprintf("%s MHz is outside %s; check the frequency and the technology", decimal.Plain(mhz), technology.Name)
		}
	}
	return ""
}
