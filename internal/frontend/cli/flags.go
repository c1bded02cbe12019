package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rflint/rflint/evaluator"
	"github.com/rflint/rflint/internal/language"
	"github.com/rflint/rflint/internal/text/decimal"
	"github.com/rflint/rflint/internal/text/labnotation"
)

func completeWith(command *cobra.Command, flag string, choices []string) {
	// This fails only for a flag that does not exist.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func require(command *cobra.Command, flags ...string) {
	for _, flag := range flags {
		_ = command.MarkFlagRequired(flag) // This fails only for a flag that does not exist.
	}
}

// choice is a flag with a fixed set of values.
type choice struct {
	value   string
	choices []string
}

// choiceFlag adds a flag whose default is the first of its choices.
func choiceFlag(command *cobra.Command, name, usage string, choices ...string) *choice {
	c := &choice{value: choices[0], choices: choices}
	command.Flags().Var(c, name, usage+": "+strings.Join(choices, ", "))
	completeWith(command, name, choices)
	return c
}

// optionalChoiceFlag adds a flag that is empty until it is given.
func optionalChoiceFlag(command *cobra.Command, name, usage string, choices ...string) *choice {
	c := choiceFlag(command, name, usage, choices...)
	c.value, command.Flags().Lookup(name).DefValue = "", ""
	return c
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return "string" }

func (c *choice) Set(text string) error {
	value, found := language.Canonical(text, c.choices)
	if !found {
		return fmt.Errorf("use one of %s", strings.Join(c.choices, ", "))
	}
	c.value = value
	return nil
}

// number is a flag with the range of an attribute. Its value is nil until it is given.
type number struct {
	value     *float64
	attribute *language.Attribute
}

func numberFlag(command *cobra.Command, name, attribute, usage string) *number {
	n := &number{}
	n.attribute, _ = language.AnyAttribute(attribute)
	command.Flags().Var(n, name, usage)
	return n
}

func (n *number) Type() string { return "number" }

func (n *number) String() string {
	if n.value == nil {
		return ""
	}
	return decimal.Plain(*n.value)
}

func (n *number) Set(text string) error {
	q, err := labnotation.ParseQuantity(labnotation.Normalize(text), labnotation.UnknownMark)
	if err != nil {
		return err
	}
	if q.Unit != "" {
		var converts bool
		if q.Value, converts = labnotation.Convert(q.Value, q.Unit, n.attribute.Unit); !converts {
			return fmt.Errorf("%s is not this flag's unit", q.Unit)
		}
	}
	if !n.attribute.Bounds.Holds(q.Value) {
		return fmt.Errorf("it must be %s", n.attribute.Bounds)
	}
	n.value = &q.Value
	return nil
}

// numbers is a flag that lists numbers with the range of an attribute. Each use adds to the list.
type numbers struct {
	values []float64
	each   number
}

func numbersFlag(command *cobra.Command, name, attribute, usage string) *numbers {
	n := &numbers{}
	n.each.attribute, _ = language.AnyAttribute(attribute)
	command.Flags().Var(n, name, usage)
	return n
}

func (n *numbers) Type() string { return "A,B" }

func (n *numbers) String() string {
	printed := make([]string, len(n.values))
	for i, x := range n.values {
		printed[i] = decimal.Plain(x)
	}
	return strings.Join(printed, ", ")
}

func (n *numbers) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		if err := n.each.Set(item); err != nil {
			return err
		}
		n.values = append(n.values, *n.each.value)
	}
	return nil
}

// ruleSets is a flag that lists rule sets. It is nil until it is given.
type ruleSets []*evaluator.RuleSet

func rulesFlag(command *cobra.Command, usage string) *ruleSets {
	rules, choices := new(ruleSets), append(language.RuleSetNames(), "all")
	command.Flags().Var(rules, "rules", usage+": "+strings.Join(choices, ", ")+" (all that are not superseded)")
	completeWith(command, "rules", choices)
	return rules
}

func (r *ruleSets) String() string { return "" }
func (r *ruleSets) Type() string   { return "A,B" }

func (r *ruleSets) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		name, found := language.Canonical(strings.TrimSpace(name), append(language.RuleSetNames(), "all"))
		if !found {
			return fmt.Errorf("use any of %s, or all", strings.Join(language.RuleSetNames(), ", "))
		}
		named := evaluator.RuleSets()
		if rs, found := evaluator.Lookup(name); found {
			named = []*evaluator.RuleSet{rs}
		}
		for _, rs := range named {
			if !slices.Contains(*r, rs) {
				*r = append(*r, rs)
			}
		}
	}
	return nil
}

func excludeFlag(command *cobra.Command) *[]string {
	return command.Flags().StringArray("exclude", nil, "leave what matches this `glob` out of walks; may be repeated")
}
