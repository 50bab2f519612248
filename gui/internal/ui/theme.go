package ui

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"ramify/assets"
)

// Icon returns the program's.
func Icon() fyne.Resource { return fyne.NewStaticResource("ramify.png", assets.Icon()) }

// The colours that have a use of their own.
const (
	ColourPaper                      = theme.ColorNameInputBackground
	ColourMuted                      = theme.ColorNamePlaceHolder
	colourNotice fyne.ThemeColorName = "ramify.notice"
)

// colours holds each colour in light and in dark, as 0xRRGGBBAA.
var colours = map[fyne.ThemeColorName][2]uint32{
	theme.ColorNameBackground:          {0xf4f6f5ff, 0x1e2324ff},
	theme.ColorNameButton:              {0xe3e9e7ff, 0x323a3bff},
	theme.ColorNameDisabled:            {0x84908eff, 0x7a8584ff},
	theme.ColorNameDisabledButton:      {0xecefeeff, 0x252b2cff},
	theme.ColorNameError:               {0xb3261eff, 0xff8a80ff},
	theme.ColorNameFocus:               {0x19b5a055, 0x3cc4b055},
	theme.ColorNameForeground:          {0x172120ff, 0xe6ecebff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x08211dff},
	theme.ColorNameHover:               {0x0b3a3514, 0xffffff14},
	theme.ColorNameHyperlink:           {0x0c766cff, 0x3cc4b0ff},
	theme.ColorNameInputBorder:         {0xa3b1aeff, 0x626e6fff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x293031ff},
	theme.ColorNameOverlayBackground:   {0xfafbfbff, 0x242a2bff},
	theme.ColorNamePrimary:             {0x0c766cff, 0x3cc4b0ff},
	theme.ColorNameScrollBar:           {0x17212055, 0xe6eceb55},
	theme.ColorNameSelection:           {0x0c766c26, 0x3cc4b030},
	theme.ColorNameSeparator:           {0xdce3e1ff, 0x323a3bff},
	theme.ColorNameShadow:              {0x0b1f1c30, 0x00000066},
	ColourPaper:                        {0xffffffff, 0x15191aff},
	ColourMuted:                        {0x566462ff, 0xa0adabff},
	colourNotice:                       {0xfdf1d3ff, 0x3f3619ff},
}

// textAlpha is opaque in eight bits. Fyne draws a menu's shortcuts with the low
// byte of 95% of the text's alpha: 70% for this value, but a faint 20% for 0xffff.
const textAlpha = 0xff7b

// Sizes holds those of the theme that differ from Fyne's.
var Sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:            13,
	theme.SizeNameCaptionText:     11.5,
	theme.SizeNameSubHeadingText:  16,
	theme.SizeNameHeadingText:     26,
	theme.SizeNameInnerPadding:    7,
	theme.SizeNameInlineIcon:      18,
	theme.SizeNameLineSpacing:     2,
	theme.SizeNameInputRadius:     6,
	theme.SizeNameSelectionRadius: 6,
	theme.SizeNameScrollBar:       10,
}

// Appearance is the user's choice of light or dark. It is also the theme.
type Appearance string

// The appearances, as the menu and the preferences name them.
const (
	FollowSystem Appearance = "System"
	Light        Appearance = "Light"
	Dark         Appearance = "Dark"
)

// Color implements [fyne.Theme].
func (a Appearance) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	pair, own := colours[name]
	c := pair[0]
	if a == Dark || a != Light && variant == theme.VariantDark {
		c, variant = pair[1], theme.VariantDark
	} else {
		variant = theme.VariantLight
	}
	if !own {
		return theme.DefaultTheme().Color(name, variant)
	}
	plain := color.NRGBA{uint8(c >> 24), uint8(c >> 16), uint8(c >> 8), uint8(c)}
	if name == theme.ColorNameForeground {
		r, g, b, _ := plain.RGBA()
		return color.RGBA64{uint16(r), uint16(g), uint16(b), textAlpha}
	}
	return plain
}

// Size implements [fyne.Theme].
func (Appearance) Size(name fyne.ThemeSizeName) float32 {
	if size, own := Sizes[name]; own {
		return size
	}
	return theme.DefaultTheme().Size(name)
}

// Font implements [fyne.Theme].
func (Appearance) Font(style fyne.TextStyle) fyne.Resource {
	if style.Monospace {
		return monospace()
	}
	return theme.DefaultTheme().Font(style)
}

// Icon implements [fyne.Theme].
func (Appearance) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }
