package schema_test

import (
	"fmt"
	"log"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/schema"
)

func ExampleLoader() {
	source, err := diagnostics.NewSource("tracker.hcl", []byte(`device "tracker" {
  exposure "body" { separation_mm = 5 }
  radio "wifi" {
    tune_up { max_dbm = 10.6 }
    channel "CH11" { frequency_mhz = 2462 }
  }
}`))
	if err != nil {
		log.Fatal(err)
	}
	device := schema.NewLoader(nil).Load(source).Devices[0]
	radio := device.Radios[0]
	channel := radio.Modes[0].Channels[0]

	result := device.Rules[0].Evaluate(device.Transmitter(channel, radio.Exposures[0]))
	fmt.Println(channel.TuneUp.Declared.Span, result.Verdict)
	// Output: tracker.hcl:4:25 not-exempt
}
