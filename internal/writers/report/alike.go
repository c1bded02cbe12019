package report

import (
	"slices"

	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/schema"
)

// runs splits channels where their radio or mode changes.
func runs[T comparable](channels []assess.Channel, owner func(assess.Channel) T) [][]assess.Channel {
	var all [][]assess.Channel
	start := 0
	for i := range channels {
		if i+1 == len(channels) || owner(channels[i+1]) != owner(channels[start]) {
			all, start = append(all, channels[start:i+1]), i+1
		}
	}
	return all
}

func radioOf(c assess.Channel) *schema.Radio { return c.Radio }
func modeOf(c assess.Channel) *schema.Mode   { return c.Mode }

// alike is the channels of one radio or mode that a table can give in one row, or else one channel.
type alike struct {
	name     string
	channels []assess.Channel
	cells    []string
}

// byMode gathers the channels of each mode for which cells gives the same. It leaves out those that get none.
func byMode(channels []assess.Channel, cells func(assess.Channel) []string) []alike {
	var all []alike
	for _, mode := range runs(channels, modeOf) {
		each := make([]alike, len(mode))
		for i, c := range mode {
			if i > 0 && c.Settings == mode[i-1].Settings {
				each[i].cells = each[i-1].cells
			} else {
				each[i].cells = cells(c)
			}
			each[i].channels = mode[i : i+1]
		}
		if agree(each) {
			each = []alike{{mode[0].ModeName(), mode, each[0].cells}}
		}
		for _, a := range each {
			if a.cells == nil {
				continue
			}
			if len(a.channels) < len(mode) {
				a.name = a.channels[0].FullName()
			}
			all = append(all, a)
		}
	}
	return all
}

// byRadio is like byMode, but gives a radio one row if all its modes agree.
func byRadio(channels []assess.Channel, cells func(assess.Channel) []string) []alike {
	var all []alike
	for _, radio := range runs(channels, radioOf) {
		modes, covered := byMode(radio, cells), 0
		for _, a := range modes {
			covered += len(a.channels)
		}
		if covered == len(radio) && agree(modes) {
			modes = []alike{{radio[0].Radio.Label, radio, modes[0].cells}}
		}
		all = append(all, modes...)
	}
	return all
}

func agree(all []alike) bool {
	return !slices.ContainsFunc(all, func(a alike) bool { return !slices.Equal(a.cells, all[0].cells) })
}

func (t *table) addAlike(all []alike) {
	for _, a := range all {
		t.add(append([]string{a.name}, a.cells...)...)
	}
}
