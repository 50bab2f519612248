//go:build !nogui

package main

import (
	"embed"

	"ramify/gui"
)

//go:embed docs/guide docs/images
var manual embed.FS

func openWindow(path string) error { return gui.Run(path, version(), manual) }
