# Step a of KDB 447498 D01 for conftest, the peer in the benchmark. Rego has no
# powers or roots, so dBm comes from a table and the comparison is squared.
package main

milliwatts := {-5: 0, 4.5: 3, 5: 3, 8: 6, 9: 8, 9.6: 9, 10.6: 11}

deny contains message if {
	some device in input.device[_]
	separation := max([5, round(device.exposure[_][_].separation_mm)])
	walk(device.radio, [_, owner])
	some name, channels in owner.channel
	power := object.get(milliwatts, owner.tune_up[_].max_dbm, 1e6)
	((power * power) * channels[_].frequency_mhz) / 1000 >= (3.05 * 3.05) * (separation * separation)
	message := sprintf("%s needs SAR evaluation", [name])
}
