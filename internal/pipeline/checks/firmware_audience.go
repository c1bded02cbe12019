package checks

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/readers/firmware"
	"github.com/rflint/rflint/internal/readers/firmware/catalogue"
	"github.com/rflint/rflint/schema"
)

// allowance is how much power the firmware may set for a channel.
type allowance struct {
	assess.Channel
	// dBm is the highest nominal power of one chain that the tune-up covers.
	dBm float64
	// spreadDB is half the distance from min_dbm to max_dbm: the tolerance that this form of tune-up implies.
	spreadDB float64
}

// audience is the channels that some settings must fit. Settings share it, so that the work grows with the
// number of settings plus that of channels, and not with their product.
type audience struct {
	link   *schema.Firmware
	offset offset
	// allowances starts with the tightest. channels and subjects are in the same order, so that the channels
	// that a power is too high for are a prefix of each.
	allowances []allowance
	channels   []assess.Channel
	subjects   [][]diagnostics.Span
	radios     []*schema.Radio
	// cautious is the channel that allows least once its spread is counted.
	cautious allowance
}

// offset is the gain or loss after the chip.
type offset struct {
	dB      float64
	unknown bool
}

func (in *Input) conductedDBm(c assess.Channel) float64 {
	return evaluator.MWToDBm(in.Transmitter(c.Channel, c.Radio.Exposures[0]).ConductedMW())
}

func (in *Input) allowance(c assess.Channel) allowance {
	a := allowance{Channel: c, dBm: in.conductedDBm(c) - evaluator.MWToDBm(float64(c.Chains())) - c.TuneUp.ToleranceDB.Or(0)}
	if t := c.TuneUp; t.ToleranceDB == nil && t.MinDBm != nil {
		a.spreadDB = (t.MaxDBm - t.MinDBm.Value) / 2
	}
	return a
}

// newAudience returns nil if there are no channels.
func (in *Input) newAudience(channels []assess.Channel, link *schema.Firmware, o offset) *audience {
	if len(channels) == 0 {
		return nil
	}
	a := &audience{link: link, offset: o, radios: distinct(channels, func(c assess.Channel) *schema.Radio { return c.Radio })}
	for _, ofRadio := range groupBy(channels, func(c assess.Channel) *schema.Radio { return c.Radio }) {
		allowances := make([]allowance, len(ofRadio))
		for i, c := range ofRadio {
			allowances[i] = in.allowance(c)
		}
		if link != nil && link.Ceiling {
			highest := slices.MaxFunc(allowances, byAllowance)
			allowances = slices.DeleteFunc(allowances, func(other allowance) bool { return above(highest.dBm, other.dBm) })
		}
		a.allowances = append(a.allowances, allowances...)
	}
	slices.SortStableFunc(a.allowances, byAllowance)
	a.cautious = slices.MinFunc(a.allowances, func(x, y allowance) int { return cmp.Compare(x.dBm-x.spreadDB, y.dBm-y.spreadDB) })
	for _, allowed := range a.allowances {
		a.channels = append(a.channels, allowed.Channel)
	}
	a.subjects = in.about(&schema.Number{Use: in.firmwareBlock(link)}, a.channels...).Subjects
	return a
}

func byAllowance(x, y allowance) int { return cmp.Compare(x.dBm, y.dBm) }

// firmwareBlock returns the block through which a setting was found: its link, or else the sources.
func (in *Input) firmwareBlock(link *schema.Firmware) diagnostics.Span {
	if link != nil {
		return link.Span
	}
	return in.Sources.Span
}

// over returns how many of the channels a power is too high for.
func (a *audience) over(dbm float64) int {
	return sort.Search(len(a.allowances), func(i int) bool { return !above(dbm, a.allowances[i].dBm) })
}

// kindsOf returns the kinds of radio that a channel can be: by its technology, or else by its frequency.
func kindsOf(c assess.Channel) firmware.Kinds {
	switch technology := c.Technology; {
	case technology == "ble" || technology == "bluetooth":
		return catalogue.BLE
	case strings.HasPrefix(technology, "wifi"):
		return catalogue.WiFi
	case technology == "ieee802154":
		return catalogue.IEEE802154
	case strings.HasPrefix(technology, "lora"):
		return catalogue.LoRa
	case technology != "" || c.Band != nil:
		return catalogue.Other
	}
	kinds := catalogue.Other
	for _, band := range []struct {
		lowMHz, highMHz float64
		kinds           firmware.Kinds
	}{
		{137, 1020, catalogue.LoRa},
		{779, 928, catalogue.IEEE802154},
		{2400, 2500, catalogue.BLE | catalogue.WiFi | catalogue.IEEE802154 | catalogue.LoRa},
		{4900, 7125, catalogue.WiFi},
	} {
		if c.FrequencyMHz.Value <= band.highMHz && c.UpToMHz.Or(c.FrequencyMHz.Value) >= band.lowMHz {
			kinds |= band.kinds
		}
	}
	return kinds
}
