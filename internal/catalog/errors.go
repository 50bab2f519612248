package catalog

import (
	"fmt"
	"runtime/debug"
)

// A SettingError reports settings that no data could satisfy, as opposed to a
// fault in the data.
type SettingError struct{ error }

// SettingErrorf returns a [SettingError].
func SettingErrorf(format string, args ...any) error {
	return SettingError{fmt.Errorf(format, args...)}
}

// OfSettings makes an error, which may be nil, a [SettingError].
func OfSettings(err error) error {
	if err == nil {
		return nil
	}
	return SettingError{err}
}

func missing(k *Kind, what string) error {
	return fmt.Errorf("%q needs %s. Open one first", k.Name, what)
}

// RecoverAs is deferred, and turns a panic into an error, so that a fault in an
// engine does not take the user's other work with it.
func RecoverAs(err *error) {
	if failure := recover(); failure != nil {
		*err = fmt.Errorf("the run met a fault in Ramify, not in your data. Please report it with these details: %v\n%s", failure, debug.Stack())
	}
}
