package importer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/pipeline/checks"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

// namesBand reports whether a figure is what people call a band, which has channels above it.
func namesBand(q labnotation.Quantity, col column) bool {
	return strings.EqualFold(cmp.Or(q.Unit, col.unit), "GHz") && q.Decimals <= 1 && slices.Contains([]float64{2.4, 5, 5.8, 6}, q.Value)
}

func (c *cellReader) readFrequency(col column, cell string) error {
	mark := c.doc.mark
	if col.unit == "ghz" || strings.HasSuffix(strings.ToLower(cell), "ghz") {
		cell, mark = strings.ReplaceAll(cell, ",", "."), labnotation.Point // No radio is at 2,412 GHz.
	}
	band, err := labnotation.ParseRange(cell, mark)
	if band == nil && err == nil {
		band = &labnotation.Range{}
		band.From, err = labnotation.ParseQuantity(cell, mark)
		band.To = band.From
	}
	if err != nil {
		return err
	}
	if band.From == band.To && namesBand(band.From, col) {
		c.bandName = cell
		return nil
	}
	var edges [2]float64
	for i, q := range []labnotation.Quantity{band.From, band.To} {
		if edges[i], err = inUnit(q, col, "MHz", "frequency_mhz", "frequency-mhz"); err != nil {
			return err
		}
		if edges[i] > language.HighestMHz {
			return fmt.Errorf("%s MHz is not a radio frequency; correct the unit", decimal.Plain(edges[i]))
		}
		if doubt, _ := checks.DoubtFrequency(edges[i], ""); doubt != "" && q.Unit == "" {
			return fmt.Errorf("%s; correct the header, or write the unit after the number", doubt)
		}
	}
	low, high := min(edges[0], edges[1]), max(edges[0], edges[1])
	if high == low {
		high = 0
	}
	// Of a band and a channel in it, the band holds. Two figures for one channel must agree.
	switch {
	case c.mhz == 0 || high != 0:
		c.mhz, c.upToMHz = low, high
	case c.upToMHz == 0 && max(low-c.mhz, c.mhz-low) > c.mhz/1000:
		return fmt.Errorf("%s MHz differs from the row's other frequency, %s MHz", decimal.Plain(low), decimal.Plain(c.mhz))
	}
	return nil
}
