package format

import "bytes"

// readClustal reads blocks of named lines, less their running counts and the
// conservation line under each block.
func readClustal(src *source, f *File) (err error) {
	d := newDraft(src, dotIsGap)
	src.scanFilled()
	title := bytes.Clone(firstWord(src.text))
	block := map[string]int{}
	for err == nil && src.scan() {
		if len(bytes.Trim(src.text, " \t*:.")) == 0 {
			clear(block)
			continue
		}
		name, residues := cutWord(src.text)
		if len(block) == 0 && len(d.rows) > 0 && bytes.Equal(name, title) && d.index[string(name)] == nil {
			src.warnf("The first alignment ends before line %d. The rest of the file was not read.", src.line)
			break
		}
		if rest, count := cutLastWord(residues); len(rest) > 0 && len(bytes.Trim(count, digits)) == 0 {
			residues = rest
		}
		err = d.extendNamed(block, string(name), residues)
	}
	if err == nil {
		f.Alignment, err = d.alignment()
	}
	return err
}
