package evaluator_test

import (
	"fmt"

	"github.com/rflint/rflint/evaluator"
)

func ExampleRuleSet_Evaluate() {
	rules, _ := evaluator.Lookup("fcc-d01")
	result := rules.Evaluate(evaluator.Transmitter{
		FrequencyMHz: 2462,
		TuneUpMW:     evaluator.DBmToMW(9.6),
		DutyCycle:    1,
		SeparationMM: 5,
	})
	fmt.Println(result.Verdict, *result.HeadroomDB, "dB")
	fmt.Println(result.Working())
	// Output:
	// exempt 0.17 dB
	// 9 mW / 5 mm × √2.462 = 2.8, limit 3.0
}

func ExampleRuleSet_Together() {
	rules, _ := evaluator.Lookup("fcc-2021")
	gainDBi := 0.0
	alone := rules.Evaluate(evaluator.Transmitter{
		FrequencyMHz: 2480, TuneUpMW: 2, GainDBi: &gainDBi, DutyCycle: 1, SeparationMM: 5,
	})
	group := rules.Together([][]*evaluator.Result{{&alone}, {&alone}}, 0)
	fmt.Printf("%s alone, %s together at %.2f\n", alone.Verdict, group.Verdict, group.Value)
	// Output: exempt alone, not-exempt together at 1.47
}
