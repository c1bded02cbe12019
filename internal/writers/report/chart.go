package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rflint/rflint/internal/pipeline/assess"
)

// chart draws each channel's result as a share of its limit.
type chart []assess.Row

// The drawing's measures, in its own units.
const (
	chartWidth  = 800
	chartLeft   = 230
	chartRight  = 630
	chartTop    = 24
	chartRow    = 16
	chartBar    = 11
	labelLength = 34
	// barsPerChart keeps a chart on one printed page.
	barsPerChart = 40
	// widestRatio cuts a bar far over its limit, which would flatten the others.
	widestRatio = 3.0
)

// markdown is empty: the table above the chart has the same figures.
func (chart) markdown() string { return "" }

func ratio(r assess.Row) float64 {
	if r.Method == "" {
		return 0
	}
	return min(r.Value/r.Limit, widestRatio)
}

func (c chart) html() string {
	widest := 1.1
	for _, r := range c {
		widest = max(widest, ratio(r))
	}
	x := func(share float64) float64 { return chartLeft + (chartRight-chartLeft)*share/widest }

	var out strings.Builder
	for rows := range slices.Chunk(c, barsPerChart) {
		bottom := chartTop + chartRow*len(rows)
		fmt.Fprintf(&out, `<svg viewBox="0 0 %d %d" role="img" aria-label="Each channel's result as a share of its limit">`+"\n", chartWidth, bottom+4)
		gridLine := func(share float64, class, label string) {
			fmt.Fprintf(&out, `<line class="%s" x1="%.1f" x2="%.1f" y1="%d" y2="%d"/><text x="%.1f" y="%d" text-anchor="middle">%s</text>`+"\n",
				class, x(share), x(share), chartTop-6, bottom, x(share), chartTop-10, label)
		}
		for share := 0.0; share <= widest; share += 0.5 {
			if share != 1 {
				gridLine(share, "grid", fmt.Sprintf("%.0f%%", 100*share))
			}
		}
		for i, r := range rows {
			y, f := chartTop+chartRow*i, assess.FiguresOf(&r.Result)
			figures := f.Value + " of " + f.WithUnit(f.Limit)
			if r.Method == "" {
				figures = string(r.Verdict)
			}
			fmt.Fprintf(&out, `<text x="%d" y="%d" text-anchor="end">%s</text>`, chartLeft-8, y+chartBar-1, text(shorten(r.FullName())))
			fmt.Fprintf(&out, `<rect class="%s" x="%d" y="%d" width="%.1f" height="%d"/>`, outcome(r.Verdict.Passes()), chartLeft, y, x(ratio(r))-chartLeft, chartBar)
			fmt.Fprintf(&out, `<text x="%d" y="%d">%s</text>`+"\n", chartRight+8, y+chartBar-1, text(figures))
		}
		gridLine(1, "limit", "limit")
		out.WriteString("</svg>\n")
	}
	return strings.TrimSuffix(out.String(), "\n")
}

// shorten keeps the end of a long name, where the channel is.
func shorten(name string) string {
	if runes := []rune(name); len(runes) > labelLength {
		return "…" + string(runes[len(runes)-labelLength+1:])
	}
	return name
}
