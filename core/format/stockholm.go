package format

import "bytes"

// readStockholm reads the first alignment of a file, without its annotation.
func readStockholm(src *source, f *File) (err error) {
	d := newDraft(src, dotIsGap)
	d.define('_', '-')
	block := map[string]int{}
	for err == nil && src.scan() && !bytes.HasPrefix(src.text, []byte("//")) {
		if name, residues := cutWord(src.text); len(name) == 0 {
			clear(block)
		} else if name[0] != '#' {
			err = d.extendNamed(block, string(name), residues)
		}
	}
	if err != nil {
		return err
	}
	if !bytes.HasPrefix(src.text, []byte("//")) {
		src.warnf("The alignment does not end with //, as it should in Stockholm. Check that the file is complete.")
	} else if src.scanFilled() {
		src.warnf("The first alignment ends before line %d. The rest of the file was not read.", src.line)
	}
	f.Alignment, err = d.alignment()
	return err
}
