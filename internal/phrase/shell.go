package phrase

import (
	"strings"

	"ramify/internal/lazy"
)

var plainWord = lazy.Regexp(`^[A-Za-z0-9_./+-]+$`)

// ShellWord makes one word of text for a POSIX shell. It prefers double quotes, which
// mean the same in PowerShell and cmd, to the single ones that can hold anything.
func ShellWord(text string) string {
	switch {
	case strings.ContainsFunc(text, IsControl):
		return printfWord(text)
	case plainWord().MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!“”„"):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

// printfWord makes one word of a POSIX shell from text with control characters, none of which it holds itself.
func printfWord(text string) string {
	var b strings.Builder
	for _, r := range text {
		if !IsControl(r) && !strings.ContainsRune(`\%'-`, r) {
			b.WriteRune(r)
			continue
		}
		for _, c := range []byte(string(r)) {
			b.Write([]byte{'\\', '0' + c>>6, '0' + c>>3&7, '0' + c&7})
		}
	}
	return `"$(printf '` + b.String() + `')"`
}
