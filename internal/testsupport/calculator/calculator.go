// Package calculator works out an expression from its text alone, as a reviewer would.
package calculator

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

type calculator struct {
	t    *testing.T
	rest string
}

// Value reads numbers and + − × / ^ √ ( ) log10. It ends the test at anything else.
func Value(t *testing.T, expression string) float64 {
	t.Helper()
	c := calculator{t, expression}
	x := c.sum()
	if strings.TrimSpace(c.rest) != "" {
		t.Fatalf("%q: cannot read %q", expression, c.rest)
	}
	return x
}

func (c *calculator) take(token string) (found bool) {
	c.rest, found = strings.CutPrefix(strings.TrimSpace(c.rest), token)
	return found
}

func (c *calculator) sum() float64 {
	for x := c.product(); ; {
		switch {
		case c.take("+"):
			x += c.product()
		case c.take("−"):
			x -= c.product()
		default:
			return x
		}
	}
}

func (c *calculator) product() float64 {
	for x := c.power(); ; {
		switch {
		case c.take("×"):
			x *= c.power()
		case c.take("/"):
			x /= c.power()
		default:
			return x
		}
	}
}

func (c *calculator) power() float64 {
	x := c.operand()
	if c.take("^") {
		return math.Pow(x, c.operand())
	}
	return x
}

func (c *calculator) operand() float64 {
	switch {
	case c.take("√"):
		return math.Sqrt(c.operand())
	case c.take("log10"):
		return math.Log10(c.operand())
	case c.take("("):
		x := c.sum()
		if !c.take(")") {
			c.t.Fatalf("no closing bracket at %q", c.rest)
		}
		return x
	}
	after := strings.TrimLeft(c.rest, "0123456789.")
	x, err := strconv.ParseFloat(strings.TrimSuffix(c.rest, after), 64)
	if err != nil {
		c.t.Fatalf("no number at %q", c.rest)
	}
	c.rest = after
	return x
}
