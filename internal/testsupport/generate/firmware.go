package generate

import (
	"fmt"
	"math"
	"strconv"

	"github.com/rflint/rflint/internal/language"
)

// addSources has the device's src folder scanned. It may hold a factory shell, which a skip excuses.
func (g *generator) addSources() {
	sources := g.device.Add(language.Sources, "")
	g.project.Firmware[g.dir+"/src/main.c"] = "int main(void) { return 0; }\n"
	g.sometimes(2, sources, "paths", `["src"]`)
	if g.oneIn(2) {
		g.project.Firmware[g.dir+"/src/vendor/demo.c"] = "void demo(void) { esp_wifi_set_max_tx_power(84); }\n"
		sources.Set("exclude", `["src/vendor/**"]`)
	}
	if !g.oneIn(2) {
		return
	}
	value := pick(g, "atoi(argv[1])", "FACTORY_LEVEL")
	g.project.Firmware[g.dir+"/src/shell.c"] = "#define FACTORY_LEVEL 80\nvoid shell(char **argv) { esp_wifi_set_max_tx_power(" + value + "); }\n"
	skip := sources.Add(language.Skip, "").Set("file", `"src/shell.c"`).Set("key", `"esp_wifi_set_max_tx_power"`).
		Set("value", strconv.Quote(value)).Set("reason", `"factory shell"`)
	if value == "FACTORY_LEVEL" {
		skip.Set("dbm", "20")
	}
}

// addFirmware gives the radio a setting, which is nearly always low enough for each of its tune-ups.
func (r *radio) addFirmware(scanned bool) {
	dbm := math.Floor(r.maxDBm) - pick(r.generator, 8.0, 8, 9, 10, 12, -1)
	name := "src/" + r.label
	write := func(extension, format string, figures ...float64) {
		texts := make([]any, len(figures))
		for i, x := range figures {
			texts[i] = number(x)
		}
		r.project.Firmware[r.dir+"/"+name+extension] = fmt.Sprintf(format, texts...)
	}
	if scanned && r.label == "ble" && r.oneIn(2) {
		write(".c", "void start(void) { sd_ble_gap_tx_power_set(1, 0, %s); }\n", dbm)
		return
	}
	link := r.own.Add(language.Firmware, "")
	switch key := r.label + "_level"; {
	case scanned && r.oneIn(4):
		link.Set("default_dbm", number(dbm))
	case scanned && r.oneIn(2):
		write(".c", "void start(void) { set_"+key+"(0, %s); }\nconst int "+r.label+"_gain = 1;\n", dbm-1)
		link.Set("key", strconv.Quote("set_"+key)).Set("argument", "2").Set("offset_key", strconv.Quote(r.label+"_gain"))
	case scanned:
		write(".conf", key+"=1\n")
		link.Set("key", strconv.Quote(key)).Set("levels", list(list("0", number(dbm-4)), list("1", number(dbm))))
		r.sometimes(2, link, "ceiling", "true", "false")
	default:
		link.Set("file", strconv.Quote(name+".conf")).Set("key", strconv.Quote(key))
		r.sometimes(3, link, "default_dbm", number(dbm-2))
		if r.oneIn(3) {
			link.Set("offset_db", "2")
			dbm -= 2
		}
		if r.oneIn(3) {
			link.Set("scale", "0.25")
			dbm *= 4
		}
		write(".conf", key+"=%s\n", dbm)
	}
}
