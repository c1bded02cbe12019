package lint

import (
	"fmt"
	"sync"

	"github.com/rflint/rflint/diagnostics"
	"github.com/rflint/rflint/internal/assess"
	"github.com/rflint/rflint/internal/checks"
	"github.com/rflint/rflint/internal/firmware"
	"github.com/rflint/rflint/schema"
)

// linkCache keeps a file from being searched again for each device that links to it.
type linkCache struct {
	mutex    sync.Mutex
	links    map[*schema.Firmware]checks.Link
	readings map[readingKey]firmware.Reading
}

type readingKey struct {
	source *diagnostics.Source
	key    string
	scale  float64
}

// readLinks reads the firmware blocks that the channels use.
func (r *run) readLinks(channels []assess.Channel) []*checks.Link {
	var links []*checks.Link
	byBlock := map[*schema.Firmware]*checks.Link{}
	for _, c := range channels {
		for _, block := range c.Firmware {
			if byBlock[block] == nil {
				link := r.readLink(block)
				byBlock[block], links = &link, append(links, &link)
			}
			byBlock[block].Channels = append(byBlock[block].Channels, c)
		}
	}
	return links
}

func (r *run) readLink(block *schema.Firmware) checks.Link {
	cache := &r.links
	cache.mutex.Lock()
	defer cache.mutex.Unlock()
	if cache.links == nil {
		cache.links, cache.readings = map[*schema.Firmware]checks.Link{}, map[readingKey]firmware.Reading{}
	}
	if link, known := cache.links[block]; known {
		return link
	}
	paths, err := r.workspace.Glob(block.Span.Source, block.File)
	link := checks.Link{Firmware: block, Err: err}
	for _, path := range paths {
		source, err := r.workspace.Open(path)
		if err != nil {
			link.Err = fmt.Errorf("%s: %w", source.Name, err)
			continue
		}
		key := readingKey{source, block.Key, block.Scale}
		if _, known := cache.readings[key]; !known {
			cache.readings[key] = firmware.Read(source, block.Key, block.Scale)
		}
		link.Readings = append(link.Readings, cache.readings[key])
	}
	cache.links[block] = link
	return link
}
