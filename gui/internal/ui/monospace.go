package ui

import (
	"bytes"
	"encoding/binary"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// monospace is Fyne's font for code, with taller lines. Its underscore lies on
// the very foot of its own line, where Fyne's rounding to pixels cuts it off.
var monospace = sync.OnceValue(func() fyne.Resource {
	const (
		ascent, descent       = 2355, 768 // in 2048ths of an em
		firstEntry, entrySize = 12, 16    // of a TrueType file's directory of tables
	)
	font := bytes.Clone(theme.DefaultTextMonospaceFont().Content())
	for i := range int(binary.BigEndian.Uint16(font[4:])) {
		if entry := font[firstEntry+i*entrySize:]; bytes.HasPrefix(entry, []byte("hhea")) {
			header := font[binary.BigEndian.Uint32(entry[8:]):]
			binary.BigEndian.PutUint16(header[4:], ascent)
			binary.BigEndian.PutUint16(header[6:], 1<<16-descent) // negative
		}
	}
	return fyne.NewStaticResource("monospace.ttf", font)
})
