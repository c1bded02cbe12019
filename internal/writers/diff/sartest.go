package diff

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/assess"
	"github.com/rflint/rflint/internal/pipeline/lint"
	"github.com/rflint/rflint/schema"
)

// tests says what passes on a SAR test in the work tree, alone or in a sum.
type tests struct {
	testedChannels map[*schema.Channel]bool
	testedRadios   map[radioIn]bool
	// testedBands is filled when it is first needed.
	testedBands map[radioTest][]testedBand
}

// radioIn is a radio in one of the device's exposures, given by its index.
type radioIn struct {
	radio    *schema.Radio
	exposure int
}

// radioTest is a test of one of the work tree's radios, given by its figures.
type radioTest struct {
	radio   *schema.Radio
	figures string
}

// testedBand is frequencies that a test stood for at the base, with one of their channels.
type testedBand struct {
	frequencies
	sample *assess.Channel
}

func testsOf(d *lint.Device) tests {
	t := tests{testedChannels: map[*schema.Channel]bool{}, testedRadios: map[radioIn]bool{}}
	for i, section := range d.Sections() {
		mark := func(r *assess.Row) {
			t.testedChannels[r.Channel.Channel], t.testedRadios[radioIn{r.Radio, i % len(d.Exposures)}] = true, true
		}
		for k := range section.Rows {
			if r := &section.Rows[k]; r.Evaluation == evaluator.TestedSAR && r.Verdict.Passes() {
				mark(r)
			}
		}
		for k := range section.Groups {
			g := section.Groups[k].Judged()
			for member, share := range g.Shares {
				if share.Method == language.Evaluated.Name && g.Verdict.Passes() {
					mark(g.Worst[member])
				}
			}
		}
	}
	return t
}

func (c *comparison) sarTests(old, now *assess.Channel) []difference {
	if len(old.Evaluated)+len(now.Evaluated) == 0 {
		return nil
	}
	var found []difference
	for _, e := range c.now.Exposures {
		var before *schema.Evaluated
		if past := c.exposures.past[e]; past != nil {
			before = old.Evaluated[past.Label]
		}
		owner := "the SAR test of " + named(language.Radio, now.Radio.Label)
		switch after := now.Evaluated[e.Label]; {
		case before == nil && after == nil:
		case before == nil:
			found = append(found, added(language.Evaluated, after.Span, "a SAR test was added, and can stand in for the exemption"))
		case after == nil:
			found = append(found, dropped(language.Evaluated, now.Radio.Span, owner+" was dropped"))
		default:
			for _, d := range c.fields(language.Evaluated.Attributes, statedBy(before.Header), statedBy(after.Header), circumstances{owner: owner}) {
				d.kind = language.Evaluated.Name
				found = append(found, d)
			}
		}
	}
	return found
}

// testFigures tells a channel's tests from others, wherever they are written and whatever the exposures are called.
func testFigures(c *assess.Channel) string {
	var figures []string
	for _, e := range c.Evaluated {
		figures = append(figures, fmt.Sprint(e.Test.SAR1gWPerKg, e.Test.SAR10gWPerKg, e.Test.AtDBm))
	}
	slices.Sort(figures)
	return strings.Join(figures, ";")
}

// indexTestedBands joins neighbouring channels, so that a new one between two that were tested is no new band.
func (c *comparison) indexTestedBands() {
	const sameBandRatio = 1.1
	c.testedBands = map[radioTest][]testedBand{}
	for _, old := range pointers(c.old.Channels) {
		if len(old.Evaluated) > 0 {
			key := radioTest{c.radios.present(old.Radio), testFigures(old)}
			c.testedBands[key] = append(c.testedBands[key], testedBand{frequenciesOf(old.Channel), old})
		}
	}
	for key, bands := range c.testedBands {
		slices.SortStableFunc(bands, func(a, b testedBand) int { return byLowEdge(a.frequencies, b.frequencies) })
		joined := bands[:1]
		for _, band := range bands[1:] {
			// The gap between two bands was not tested, however narrow it is.
			last := &joined[len(joined)-1]
			if band.low <= last.high || band.sample.UpToMHz == nil && last.sample.UpToMHz == nil && band.low <= last.high*sameBandRatio {
				last.high = max(last.high, band.high)
			} else {
				joined = append(joined, band)
			}
		}
		c.testedBands[key] = joined
	}
}

// doubtNewBand is for new frequencies that pass on a test. It returns an old channel that the test stood for at those
// frequencies, or notes a weakening.
func (c *comparison) doubtNewBand(now *assess.Channel) *assess.Channel {
	if c.testedBands == nil {
		c.indexTestedBands()
	}
	bands, f := c.testedBands[radioTest{now.Radio, testFigures(now)}], frequenciesOf(now.Channel)
	if i := sort.Search(len(bands), func(i int) bool { return bands[i].high >= f.high }); i < len(bands) && bands[i].holds(f) {
		return bands[i].sample
	}
	c.weaken(language.Evaluated.Name, now.FrequencyMHz.Span, fmt.Sprintf("%s passes on a SAR test that did not stand for %s before", now.ModeName(), f))
	return nil
}
